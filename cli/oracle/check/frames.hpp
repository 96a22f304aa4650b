#pragma once

#include <vector>

#include "cli/oracle/check/settings.hpp"

namespace pmzip::oracle {

// Trials of the rules of the pmz frame that its vectors reach with only one codec, or not at all.
// Each has its origin.
std::vector<Trial> frame_trials(Role role, const TriedSettings& settings);

}  // namespace pmzip::oracle
