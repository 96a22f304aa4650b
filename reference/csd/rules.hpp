#pragma once

#include "reference/rule_kinds.hpp"

namespace pmzip::reference::csd {

// The others are in reference/lzw/rules.hpp.
// clang-format off
inline constexpr auto kRules = rule_list({
  plain_rule("csd.first_context", "csd 3.1", "The first phrase has no byte before it, and takes the context 0."),
});
// clang-format on

}  // namespace pmzip::reference::csd
