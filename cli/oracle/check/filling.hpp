#pragma once

#include <vector>

#include "cli/oracle/check/trial.hpp"
#include "conformance/cases/scope.hpp"

namespace pmzip::oracle {

// The same text at limits low enough for it to reach, once for each way of meeting them, such as
// by a restart and by a cut-off. `usual` has its profile. Gives none if the limits are fixed.
std::vector<Trial> filling_trials(const Trial& usual, const conformance::Scope& scope);

}  // namespace pmzip::oracle
