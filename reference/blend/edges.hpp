#pragma once

// The values at which a number of the model meets a named rule. They decide no bit.

#include <array>
#include <iterator>

#include "reference/blend/rules.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::blend {

struct Edge {
  int value;
  const Rule* rule;
};

// Applies the rule that `kEdges`, which rise, have for this value, if they have one.
template <const auto& kEdges>
void apply_rule_at(int value, const Trace& trace) {
  static constexpr auto kByValue = [] {
    std::array<const Rule*, std::rbegin(kEdges)->value + 1> rules{};
    for (const Edge& edge : kEdges) rules.at(edge.value) = edge.rule;
    return rules;
  }();
  if (value < std::ssize(kByValue) && kByValue[value] != nullptr) trace.apply(*kByValue[value]);
}

inline constexpr Edge kEdgeBytes[] = {
    {'\n', &kRules["blend.line_feed"]},
    {' ', &kRules["blend.space"]},
    {'A' - 1, &kRules["blend.below_capitals"]},
    {'A', &kRules["blend.capital_a"]},
    {'Z', &kRules["blend.capital_z"]},
    {'Z' + 1, &kRules["blend.above_capitals"]},
    {'a' - 1, &kRules["blend.below_smalls"]},
    {'a', &kRules["blend.small_a"]},
    {'z', &kRules["blend.small_z"]},
    {'z' + 1, &kRules["blend.above_smalls"]},
    {127, &kRules["blend.byte_127"]},
    {128, &kRules["blend.byte_128"]},
};

inline constexpr Edge kColumns[] = {
    {254, &kRules["blend.column_254"]},
    {255, &kRules["blend.last_column"]},
};

inline constexpr Edge kLengths[] = {
    {15, &kRules["blend.length_15"]},   {16, &kRules["blend.length_16"]},
    {23, &kRules["blend.length_23"]},   {24, &kRules["blend.length_24"]},
    {31, &kRules["blend.length_31"]},   {32, &kRules["blend.length_32"]},
    {63, &kRules["blend.length_63"]},   {64, &kRules["blend.length_64"]},
    {255, &kRules["blend.length_255"]}, {256, &kRules["blend.length_256"]},
};

inline constexpr Edge kRanks[] = {
    {1, &kRules["blend.rank_1"]}, {2, &kRules["blend.rank_2"]}, {3, &kRules["blend.rank_3"]},
    {4, &kRules["blend.rank_4"]}, {7, &kRules["blend.rank_7"]}, {8, &kRules["blend.rank_8"]},
};

inline constexpr Edge kLevelEdges[] = {
    {4, &kRules["blend.top_of_level_4"]},    {5, &kRules["blend.start_of_level_5"]},
    {6, &kRules["blend.top_of_level_5"]},    {7, &kRules["blend.start_of_level_6"]},
    {8, &kRules["blend.top_of_level_6"]},    {9, &kRules["blend.start_of_level_7"]},
    {11, &kRules["blend.top_of_level_7"]},   {12, &kRules["blend.start_of_level_8"]},
    {15, &kRules["blend.top_of_level_8"]},   {16, &kRules["blend.start_of_level_9"]},
    {31, &kRules["blend.top_of_level_9"]},   {32, &kRules["blend.start_of_level_10"]},
    {47, &kRules["blend.top_of_level_10"]},  {48, &kRules["blend.start_of_level_11"]},
    {63, &kRules["blend.top_of_level_11"]},  {64, &kRules["blend.start_of_level_12"]},
    {95, &kRules["blend.top_of_level_12"]},  {96, &kRules["blend.start_of_level_13"]},
    {127, &kRules["blend.top_of_level_13"]}, {128, &kRules["blend.start_of_level_14"]},
    {191, &kRules["blend.top_of_level_14"]}, {192, &kRules["blend.start_of_level_15"]},
};

inline constexpr Edge kMisses[] = {
    {3, &kRules["blend.misses_3"]},
    {4, &kRules["blend.misses_4"]},
};

inline constexpr Edge kPaces[] = {
    {6, &kRules["blend.least_pace"]},
    {18, &kRules["blend.pace_past_16_bits"]},
    {45, &kRules["blend.pace_falls"]},
};

}  // namespace pmzip::reference::blend
