#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/pmzip/options/options.hpp"

namespace pmzip::cli {

/// Applies PMZIP_OPT, then what the name `program` implies, then `words`. Throws `UsageError`.
Options parse_arguments(std::string_view program, std::vector<std::string> words);

}  // namespace pmzip::cli
