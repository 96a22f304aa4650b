#pragma once

// The rules of spec/ppmdh.md. Those that it takes over unchanged are in reference/ppmii/rules.hpp.

#include "reference/coders/carryless_coder_rules.hpp"
#include "reference/ppmii/estimators.hpp"
#include "reference/ppmii/rule_tools.hpp"

namespace pmzip::reference::ppmdh {

using ppmii::holds_list;
using ppmii::holds_top;
using ppmii::order_from;

inline constexpr auto kRules = rule_list({
    plain_rule("ppmdh.end_marker", "ppmdh 1.2", "The end marker is an escape from the root.",
               carryless::is_used),
    plain_rule("ppmdh.end_marker_above_root", "ppmdh 1.2",
               "The end marker is an escape from another context that has all 256 symbols.",
               all_hold<carryless::is_used, holds_list<256>>),
    rejection_rule("ppmdh.end_marker_missing", "ppmdh 1.2",
                   "A byte stands where the end marker must.", carryless::is_used),
    rejection_rule("ppmdh.end_marker_in_text", "ppmdh 3.4",
                   "The end marker comes before the text is complete."),

    plain_rule("ppmdh.binary_row_unbanded", "ppmdh 3.1",
               "A binary count of 8 or more has a row of its own."),
    plain_rule("ppmdh.binary_cap_below", "ppmdh 3.1", "A binary count of 127 rises."),
    plain_rule("ppmdh.binary_cap_at", "ppmdh 3.1", "A binary count of 128 stays."),
    plain_rule("ppmdh.easy_at", "ppmdh 3.2", "Twice the first count equals the total: not easy."),
    plain_rule("ppmdh.easy_above", "ppmdh 3.2", "Twice the first count is the total plus 1: easy."),

    plain_rule("ppmdh.cell_suffix_below", "ppmdh 3.3",
               "A cell is chosen where d is 1 less than the suffix's size less n."),
    plain_rule("ppmdh.cell_suffix_at", "ppmdh 3.3",
               "A cell is chosen where d equals the suffix's size less n."),
    plain_rule("ppmdh.cell_total_below", "ppmdh 3.3",
               "A cell is chosen for a total of 11 * n - 1."),
    plain_rule("ppmdh.cell_total_at", "ppmdh 3.3", "A cell is chosen for a total of 11 * n."),
    plain_rule("ppmdh.cell_excluded_at", "ppmdh 3.3", "A cell is chosen where m equals d."),
    plain_rule("ppmdh.cell_excluded_above", "ppmdh 3.3", "A cell is chosen where m is d + 1."),

    plain_rule("ppmdh.lone_count_halved", "ppmdh 3.5", "The only count left is divided by 2.",
               holds_top),
    plain_rule("ppmdh.lone_count_rounded", "ppmdh 3.5",
               "The only count left is divided by 4 or more, and rounded up.", holds_top),
    plain_rule("ppmdh.lone_escape_below", "ppmdh 3.5",
               "One entry is left, and e is 1 less than a power of two.", holds_top),
    plain_rule("ppmdh.lone_escape_at", "ppmdh 3.5",
               "One entry is left, and e is a power of two above 2.", holds_top),

    plain_rule("ppmdh.pupil_half_below", "ppmdh 4.2",
               "2 * n is N - 1, and the escape count rises."),
    plain_rule("ppmdh.pupil_half_at", "ppmdh 4.2", "2 * n equals N, and the escape count stays."),
    plain_rule("ppmdh.pupil_quarter_at", "ppmdh 4.2",
               "4 * n equals N in a pupil with low counts, and the escape count rises by 2 more."),
    plain_rule("ppmdh.pupil_quarter_above", "ppmdh 4.2",
               "4 * n is N + 1 in a pupil with low counts."),
    plain_rule("ppmdh.pupil_total_at", "ppmdh 4.2",
               "A small pupil's total is 8 * n, and the escape count rises by 2 more."),
    plain_rule("ppmdh.pupil_total_above", "ppmdh 4.2", "A small pupil's total is 8 * n + 1."),

    plain_rule("ppmdh.long_search", "ppmdh 5.1",
               "Building searches more than 16 suffixes, which variant I never does.",
               order_from<17>),
    plain_rule("ppmdh.longest_search", "ppmdh 5.1", "Building searches 64 suffixes.",
               all_hold<order_from<64>, holds_top>),
    plain_rule("ppmdh.inherit_fifth_at", "ppmdh 5.2",
               "5 * u equals v, and the inherited count is 1."),
    plain_rule("ppmdh.inherit_fifth_above", "ppmdh 5.2",
               "5 * u is v + 1, and the inherited count is 2."),
    plain_rule("ppmdh.inherit_half_at", "ppmdh 5.2",
               "2 * u equals v, and the inherited count is 2."),
    plain_rule("ppmdh.inherit_half_above", "ppmdh 5.2",
               "2 * u is v + 1, and the inherited count is 3."),
    plain_rule("ppmdh.inherit_step_below", "ppmdh 5.2",
               "(2 * u + 3 * v - 1) / (2 * v) is rounded down from just below a whole number."),
    plain_rule("ppmdh.inherit_step_at", "ppmdh 5.2",
               "(2 * u + 3 * v - 1) / (2 * v) is a whole number."),
});

// One rule for each row of the escape table, in their order.
#define PMZIP_ROW(row)                                                                           \
  plain_rule("ppmdh.escape_row_" #row, "ppmdh 3.3", "Row " #row " of the escape table is used.", \
             holds_list<ppmii::band_end((row) + 1)>)
inline constexpr auto kEscapeRowRules =
    rule_list({PMZIP_ROW(0),  PMZIP_ROW(1),  PMZIP_ROW(2),  PMZIP_ROW(3),  PMZIP_ROW(4),
               PMZIP_ROW(5),  PMZIP_ROW(6),  PMZIP_ROW(7),  PMZIP_ROW(8),  PMZIP_ROW(9),
               PMZIP_ROW(10), PMZIP_ROW(11), PMZIP_ROW(12), PMZIP_ROW(13), PMZIP_ROW(14),
               PMZIP_ROW(15), PMZIP_ROW(16), PMZIP_ROW(17), PMZIP_ROW(18), PMZIP_ROW(19),
               PMZIP_ROW(20), PMZIP_ROW(21), PMZIP_ROW(22), PMZIP_ROW(23), PMZIP_ROW(24)});
#undef PMZIP_ROW

}  // namespace pmzip::reference::ppmdh
