#pragma once

#include <string>
#include <vector>

#include "cli/pmzip/options/options.hpp"
#include "cli/support/flag_parser.hpp"

namespace pmzip::cli {

/// Every flag, each set up to change `options`.
std::vector<Flag> flags_for(Options& options);

/// The part of --help that lists the flags.
std::string help_on_flags();

}  // namespace pmzip::cli
