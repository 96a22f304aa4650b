#pragma once

#include <algorithm>
#include <array>
#include <stdexcept>

#include "pmzip/rules.hpp"

namespace pmzip::reference {

// The rules of one spec. The compiler looks up `kRules["ppmii.restart"]`, so a name that is not
// listed fails the build.
template <std::size_t kCount>
struct RuleList {
  consteval const Rule& operator[](std::string_view name) const {
    for (const Rule& rule : rules) {
      if (rule.name == name) return rule;
    }
    throw std::invalid_argument("no such rule is listed");
  }

  std::array<Rule, kCount> rules;
};

template <std::size_t kCount>
consteval RuleList<kCount> rule_list(const Rule (&rules)[kCount]) {
  return {std::to_array(rules)};
}

template <class... Lists>
Rules rules_in(const Lists&... lists) {
  Rules all;
  (std::ranges::for_each(lists.rules, [&](const Rule& rule) { all.push_back(&rule); }), ...);
  return all;
}

}  // namespace pmzip::reference
