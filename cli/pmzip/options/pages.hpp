#pragma once

#include <string>

#include "cli/pmzip/options/options.hpp"

namespace pmzip::cli {

/// The text of `options.page`.
std::string page_text(const Options& options);

}  // namespace pmzip::cli
