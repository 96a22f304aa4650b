#pragma once

// Short ways to write a row of a list of rules.

#include <string_view>

#include "reference/rule_list.hpp"

namespace pmzip::reference {

// Whether a codec's settings let some input reach a rule. It must never deny a rule that can fire.
using RuleCondition = bool (*)(const Codec&);

template <RuleKind kKind, RuleSide kSide>
struct RuleMaker {
  constexpr Rule operator()(std::string_view name, std::string_view section,
                            std::string_view summary, RuleCondition condition = nullptr) const {
    return {name, section, summary, kKind, kSide, condition};
  }
};

inline constexpr RuleMaker<RuleKind::ordinary, RuleSide::both> plain_rule;
inline constexpr RuleMaker<RuleKind::ordinary, RuleSide::encoder> encoder_rule;
inline constexpr RuleMaker<RuleKind::ordinary, RuleSide::decoder> decoder_rule;
inline constexpr RuleMaker<RuleKind::event, RuleSide::both> event_rule;
inline constexpr RuleMaker<RuleKind::event, RuleSide::encoder> encoder_event_rule;
inline constexpr RuleMaker<RuleKind::rejection, RuleSide::decoder> rejection_rule;

template <RuleCondition... kConditions>
bool all_hold(const Codec& codec) {
  return (kConditions(codec) && ...);
}

}  // namespace pmzip::reference
