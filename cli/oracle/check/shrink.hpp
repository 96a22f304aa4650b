#pragma once

#include "cli/oracle/check/trial.hpp"
#include "cli/oracle/support/progress.hpp"

namespace pmzip::oracle {

// Looks, in at most `runs` runs, for a shorter input on which the subject fails in the same way,
// and with settings nearer to those of `base`.
Failure shrink(const Subject& subject, Failure failure, const Coding& base, std::uint64_t runs,
               const Progress& progress);

}  // namespace pmzip::oracle
