#pragma once

#include <functional>

#include "cli/oracle/check/trial.hpp"
#include "cli/oracle/support/progress.hpp"

namespace pmzip::oracle {

struct Shrunk {
  Failure failure;
  // Whether the text is known to pass without its last byte.
  bool is_shortest = false;
};

// Hears of each input that is tried, and of its failure.
using OnRun = std::function<void(Trial&, const std::optional<Failure>&)>;

// Looks, in at most `runs` runs, for a shorter input on which the subject fails in the same way,
// and with settings nearer to those of `base`. `offset` is where the text goes wrong, if that is
// known.
Shrunk shrink(const Subject& subject, Failure failure, std::optional<std::uint64_t> offset,
              const Coding& base, std::uint64_t runs, const Progress& progress,
              const OnRun& on_run);

}  // namespace pmzip::oracle
