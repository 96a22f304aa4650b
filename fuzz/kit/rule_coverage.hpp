#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "conformance/rule_tally.hpp"

namespace pmzip::fuzz {

// The reference's rules as coverage: what one run reaches goes to the fuzzer's counters, and is
// added to what all runs have reached.
class RuleCoverage {
 public:
  // `counters` may be empty.
  RuleCoverage(reference::Rules rules, std::span<std::uint8_t> counters);

  void start_run() { tally_.clear(); }
  void add(const reference::Firing& firing) { tally_.add(firing); }
  void pass_run();

  const reference::Rules& rules() const { return rules_; }
  std::uint64_t passing_runs() const { return passing_runs_; }
  // Takes a place in `rules()`.
  std::uint64_t passing_runs_with(std::size_t rule) const { return runs_with_[rule]; }

 private:
  reference::Rules rules_;
  std::span<std::uint8_t> counters_;
  conformance::RuleTally tally_;
  std::uint64_t passing_runs_ = 0;
  std::vector<std::uint64_t> runs_with_;
};

}  // namespace pmzip::fuzz
