#pragma once

#include <array>
#include <deque>

#include "fuzz/kit/case.hpp"
#include "fuzz/kit/schedule.hpp"

namespace pmzip::fuzz {

// Chooses the cases to try. It hands out the corpus, so that a fuzzer needs no files to start from,
// and makes the rest by changing the case that the fuzzer offers.
class Mutator {
 public:
  // Both must outlive it.
  Mutator(const Port& port, const Schedule& schedule);

  Case next(Case offered, conformance::Random& random);
  // For shrinking a finding: never longer than `offered`, and never from the corpus.
  Case next_simpler(Case offered, conformance::Random& random) const;

 private:
  void change(Case& fuzzed, std::uint32_t longest, conformance::Random& random) const;
  void change_settings(Case& fuzzed, conformance::Random& random) const;

  const Port& port_;
  const Schedule& schedule_;
  // What is left of the corpus, by band.
  std::array<std::deque<Case>, Schedule::kBands.size()> waiting_;
  // An earlier case's text, to cross with.
  conformance::Recipe partner_;
};

}  // namespace pmzip::fuzz
