#pragma once

#include <array>
#include <ctime>
#include <functional>
#include <optional>

#include "fuzz/kit/report.hpp"
#include "fuzz/kit/rule_coverage.hpp"

namespace pmzip::fuzz {

// Holds a port to the reference, one case at a time.
class Comparison {
 public:
  // Both must outlive it.
  Comparison(const Port& port, RuleCoverage& coverage) : port_(port), coverage_(coverage) {}

  // Throws a Finding with the report.
  void run(const Case& fuzzed);

  // A case is dropped once the reference has taken this much CPU time on it, which a long text can
  // do at some settings. The fuzzer would take that for a hang of the port.
  std::optional<std::clock_t> patience;
  // Sees each trial before the port does, and so also one that crashes it.
  std::function<void(const Trial&)> on_trial;

 private:
  void compare(const Case& fuzzed, const reference::RuleListener& on_rule) const;
  void compare_on_altered(const Case& fuzzed, const ReferenceCoder& coder, Bytes stream,
                          const reference::RuleListener& on_rule) const;
  void compare_on_any(const Case& fuzzed, ReferenceCoder coder, ByteView stream, std::uint64_t size,
                      const Reading& reading) const;
  void keep_as_evidence(const Case& fuzzed);
  std::vector<Case> evidence() const;
  void judge(const Trial& trial) const;
  bool is_right(const Reading& expected, const Answer& answer) const;

  const Port& port_;
  RuleCoverage& coverage_;
  // The first few hundred cases that passed, as evidence for a report: each one's size in a byte,
  // and then its bytes. libFuzzer searches for leaks after any run that keeps a block from the
  // heap.
  std::array<std::uint8_t, 32 * kKiB> passed_;
  std::size_t passed_size_ = 0;
};

}  // namespace pmzip::fuzz
