#pragma once

#include "cli/oracle/check/trial.hpp"
#include "cli/oracle/support/progress.hpp"

namespace pmzip::oracle {

struct Shrunk {
  Failure failure;
  // Whether the text is known to pass without its last byte.
  bool is_shortest = false;
};

// The shortest start of the text on which the subject fails in any way, or a start on which it
// writes a wrong byte. It takes a run for each bit of the text's size, from `runs`.
Shrunk shortest_start(const Subject& subject, Failure failure, std::uint64_t& runs);

// Looks, in at most `runs` runs, for a shorter input on which the subject fails in the same way,
// and with settings nearer to those of `base`. `offset` is where the text goes wrong, if that is
// known.
Shrunk shrink(const Subject& subject, Failure failure, std::optional<std::uint64_t> offset,
              const Coding& base, std::uint64_t runs, const Progress& progress);

}  // namespace pmzip::oracle
