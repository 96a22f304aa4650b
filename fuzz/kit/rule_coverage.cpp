#include "fuzz/kit/rule_coverage.hpp"

#include <algorithm>

namespace pmzip::fuzz {

RuleCoverage::RuleCoverage(reference::Rules rules, std::span<std::uint8_t> counters)
    : rules_(std::move(rules)), counters_(counters), tally_(rules_), runs_with_(rules_.size()) {}

void RuleCoverage::pass_run() {
  ++passing_runs_;
  for (std::size_t rule = 0; rule < rules_.size(); ++rule) {
    const std::uint64_t count = tally_.entries()[rule].count;
    if (count == 0) continue;
    ++runs_with_[rule];
    if (counters_.empty()) continue;
    counters_[rule % counters_.size()] =
        static_cast<std::uint8_t>(std::min<std::uint64_t>(count, 255));
  }
}

}  // namespace pmzip::fuzz
