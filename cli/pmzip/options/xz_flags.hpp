#pragma once

#include <vector>

#include "cli/support/flag_parser.hpp"

namespace pmzip::cli {

/// The flags of xz that pmzip does not take. Each throws a `UsageError` that says what to do.
std::vector<Flag> refused_xz_flags();

}  // namespace pmzip::cli
