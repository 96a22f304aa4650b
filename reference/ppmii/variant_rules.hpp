#pragma once

// The rules of spec/ppmii.md §3 to §5 that variant H replaces or lacks.

#include "reference/ppmii/estimators.hpp"
#include "reference/ppmii/rule_tools.hpp"

namespace pmzip::reference::ppmii {

// Whether building can raise a low count in a binary context of this order. F's suffix is credited
// instead, unless a cut-off has lowered its count or PPMVC passes a byte, which credits nothing.
template <std::uint64_t kOrder>
bool touches_binary(const Codec& codec) {
  const bool reaches_suffix = cuts_off(codec) || !codec.has("restore");
  return codec.get("order") >= kOrder + (reaches_suffix ? 1 : 2);
}

inline constexpr auto kVariantRules = rule_list({
    plain_rule("ppmii.binary_cap_below", "ppmii 3.1", "A binary count of 195 rises."),
    plain_rule("ppmii.binary_cap_at", "ppmii 3.1", "A binary count of 196 stays."),
    plain_rule("ppmii.easy_below", "ppmii 3.2",
               "Twice the first count is the total less 1: not easy."),
    plain_rule("ppmii.easy_at", "ppmii 3.2", "Twice the first count equals the total: easy."),

    plain_rule("ppmii.cell_total_at", "ppmii 3.3", "A cell is chosen for a total of 11 * n."),
    plain_rule("ppmii.cell_total_above", "ppmii 3.3",
               "A cell is chosen for a total of 11 * n + 1."),
    plain_rule("ppmii.cell_suffix_below", "ppmii 3.3",
               "A cell is chosen where 2 * n is 1 less than m plus the suffix's size."),
    plain_rule("ppmii.cell_suffix_at", "ppmii 3.3",
               "A cell is chosen where 2 * n equals m plus the suffix's size."),
    plain_rule("ppmii.cell_rescaled", "ppmii 3.3",
               "A cell is chosen for a context that was rescaled."),
    plain_rule("ppmii.cell_high_below", "ppmii 3.3",
               "A cell is chosen for a context whose greatest symbol is 63: none is high."),
    plain_rule("ppmii.cell_high_at", "ppmii 3.3",
               "A cell is chosen for a context whose greatest symbol is 64: one is high."),

    plain_rule("ppmii.lone_count_capped", "ppmii 3.5", "The only count left is capped at 41."),
    plain_rule("ppmii.lone_count_exact", "ppmii 3.5",
               "The only count left is below the cap, and 2 * c / e is a whole number."),
    plain_rule("ppmii.lone_count_rounded", "ppmii 3.5",
               "The only count left is below the cap, and 2 * c / e is rounded up."),

    plain_rule("ppmii.escape_rise_at", "ppmii 4.2", "3 * n equals N, and the escape count rises."),
    plain_rule("ppmii.escape_rise_above", "ppmii 4.2",
               "3 * n is N + 1, and the escape count stays."),

    plain_rule("ppmii.touch_credited", "ppmii 5.1", "Building passes over the credited context."),
    plain_rule("ppmii.touch_binary_below", "ppmii 5.1", "Building raises a binary count of 23.",
               touches_binary<2>),
    plain_rule("ppmii.touch_binary_at", "ppmii 5.1", "Building leaves a binary count of 24.",
               touches_binary<2>),
    plain_rule("ppmii.touch_binary_alone", "ppmii 5.1",
               "Building leaves a binary count below 24, as the suffix is not binary.",
               touches_binary<1>),
    plain_rule("ppmii.touch_larger_below", "ppmii 5.1", "Building raises a count of 114."),
    plain_rule("ppmii.touch_larger_at", "ppmii 5.1", "Building leaves a count of 115."),
    plain_rule("ppmii.inherit_fifth_at", "ppmii 5.2",
               "5 * u equals v, and the inherited count is 1."),
    plain_rule("ppmii.inherit_fifth_above", "ppmii 5.2",
               "5 * u is v + 1, and the inherited count is 2."),
    plain_rule("ppmii.inherit_half_at", "ppmii 5.2",
               "2 * u equals v, at a u for which the two formulas differ."),
    plain_rule("ppmii.inherit_half_above", "ppmii 5.2",
               "2 * u is v + 1, at a u for which the two formulas differ."),
    plain_rule("ppmii.inherit_step_below", "ppmii 5.2",
               "(u + 2 * v - 3) / v is rounded down from just below a whole number."),
    plain_rule("ppmii.inherit_step_at", "ppmii 5.2", "(u + 2 * v - 3) / v is a whole number."),
});

// In zip98 the end marker is no fault.
inline constexpr auto kRawRules = rule_list({
    rejection_rule("ppmii.end_marker_in_text", "ppmii 3.4", "A raw stream holds the end marker."),
});

// One rule for each row of the two tables, in their order.

#define PMZIP_ROW(row) \
  plain_rule("ppmii.binary_row_" #row, "ppmii 3.1", "Row " #row " of the binary table is used.")
inline constexpr auto kBinaryRowRules =
    rule_list({PMZIP_ROW(0),  PMZIP_ROW(1),  PMZIP_ROW(2),  PMZIP_ROW(3),  PMZIP_ROW(4),
               PMZIP_ROW(5),  PMZIP_ROW(6),  PMZIP_ROW(7),  PMZIP_ROW(8),  PMZIP_ROW(9),
               PMZIP_ROW(10), PMZIP_ROW(11), PMZIP_ROW(12), PMZIP_ROW(13), PMZIP_ROW(14),
               PMZIP_ROW(15), PMZIP_ROW(16), PMZIP_ROW(17), PMZIP_ROW(18), PMZIP_ROW(19),
               PMZIP_ROW(20), PMZIP_ROW(21), PMZIP_ROW(22), PMZIP_ROW(23), PMZIP_ROW(24)});
#undef PMZIP_ROW

#define PMZIP_ROW(row)                                                                           \
  plain_rule("ppmii.escape_row_" #row, "ppmii 3.3", "Row " #row " of the escape table is used.", \
             holds_list<band_end((row) + 2) - 1>)
inline constexpr auto kEscapeRowRules = rule_list(
    {PMZIP_ROW(0),  PMZIP_ROW(1),  PMZIP_ROW(2),  PMZIP_ROW(3),  PMZIP_ROW(4),  PMZIP_ROW(5),
     PMZIP_ROW(6),  PMZIP_ROW(7),  PMZIP_ROW(8),  PMZIP_ROW(9),  PMZIP_ROW(10), PMZIP_ROW(11),
     PMZIP_ROW(12), PMZIP_ROW(13), PMZIP_ROW(14), PMZIP_ROW(15), PMZIP_ROW(16), PMZIP_ROW(17),
     PMZIP_ROW(18), PMZIP_ROW(19), PMZIP_ROW(20), PMZIP_ROW(21), PMZIP_ROW(22), PMZIP_ROW(23)});
#undef PMZIP_ROW

}  // namespace pmzip::reference::ppmii
