#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string_view>
#include <utility>

#include "pmzip/trace.hpp"
#include "reference/rule_list.hpp"

namespace pmzip::reference {

// Tells the caller what the reference does. The bit and range coders call `spend`; a codec calls
// `step` once it has coded a choice, and `apply` wherever a listed rule takes effect.
class Trace {
 public:
  explicit Trace(StepListener on_step = {}, RuleListener on_rule = {})
      : on_step_(std::move(on_step)), on_rule_(std::move(on_rule)) {}

  void spend(double bits) { spent_ += bits; }
  double spent() const { return spent_; }
  // The bytes of the text that the steps so far have coded.
  std::uint64_t covered() const { return covered_; }

  // The fields come apart from the step, so that they cost nothing when nobody listens.
  void step(Step step, std::initializer_list<RuleField> fields = {}) {
    step.position = step_start_;
    step.bits = spent_ - step_start_;
    step_start_ = spent_;
    covered_ += step.length;
    if (!on_step_) return;
    step.fields.insert(step.fields.end(), fields);
    on_step_(step);
  }

  // Work that only finds out which rules apply may be left out when this is false.
  bool reports_rules() const { return on_rule_ != nullptr; }

  void apply(const Rule& rule, std::initializer_list<RuleField> fields = {}) const {
    if (on_rule_) on_rule_({&rule, covered_, spent_, {fields.begin(), fields.size()}});
  }

  void apply_if(bool holds, const Rule& rule) const {
    if (holds) apply(rule);
  }

  [[noreturn]] void reject(const Rule& rule, ErrorCode code) const {
    apply(rule);
    throw Violation(code, rule.section);
  }

 private:
  StepListener on_step_;
  RuleListener on_rule_;
  double spent_ = 0;
  double step_start_ = 0;
  std::uint64_t covered_ = 0;
};

// A byte that a dictionary codec writes as it is.
inline void report_literal(Trace& trace, std::string_view section, std::size_t offset,
                           std::uint8_t byte) {
  trace.step({.section = section, .choice = "literal", .offset = offset, .length = 1},
             {{"byte", byte}});
}

}  // namespace pmzip::reference
