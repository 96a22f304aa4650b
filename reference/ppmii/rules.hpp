#pragma once

// The rules of spec/ppmii.md that hold in variant H too. Those of variant I alone are in
// variant_rules.hpp and cutoff_rules.hpp.
//
// The columns of a table's row start with equal values, so a wrong column shows only once they
// differ. A rule about a column is applied only then.

#include "reference/ppmii/rule_tools.hpp"

namespace pmzip::reference::ppmii {

template <bool kCapped>
bool caps_streak(const Codec& codec) {
  return (codec.get("order") > 12) == kCapped;
}

// A top context credits its suffix only until it has a side link, and up to then a binary suffix's
// count is no higher than its own. A cut-off removes the side link.
inline bool credits_old_binary(const Codec& codec) {
  return codec.get("order") > 2 || cuts_off(codec);
}

inline constexpr auto kCodingRules = rule_list({
    plain_rule("ppmii.binary_symbol", "ppmii 3.1", "A binary context has the byte."),
    plain_rule("ppmii.binary_escape", "ppmii 3.1", "A binary context lacks the byte."),
    plain_rule("ppmii.breadth_2", "ppmii 3.1", "A binary context's suffix has 2 entries."),
    plain_rule("ppmii.breadth_3", "ppmii 3.1", "A binary context's suffix has 3 entries."),
    plain_rule("ppmii.breadth_at", "ppmii 3.1", "A binary context's suffix has 11 entries."),
    plain_rule("ppmii.breadth_above", "ppmii 3.1", "A binary context's suffix has 12 entries."),
    plain_rule("ppmii.binary_high_below", "ppmii 3.1",
               "A binary context's symbol is 63: not high."),
    plain_rule("ppmii.binary_high_at", "ppmii 3.1", "A binary context's symbol is 64: high."),
    plain_rule(
        "ppmii.binary_high_bit", "ppmii 3.1",
        "A binary context's symbol is from 128 to 191: high, though its bit of 64 is clear."),
    plain_rule("ppmii.binary_ends_high_below", "ppmii 3.1",
               "A binary context ends in 63: not high."),
    plain_rule("ppmii.binary_ends_high_at", "ppmii 3.1", "A binary context ends in 64: high."),
    plain_rule(
        "ppmii.binary_ends_high_bit", "ppmii 3.1",
        "A binary context ends in a byte from 128 to 191: high, though its bit of 64 is clear."),
    plain_rule("ppmii.streak_below", "ppmii 3.1", "A binary choice is made with a streak of -1."),
    plain_rule("ppmii.streak_at", "ppmii 3.1", "A binary choice is made with a streak of 0."),
    plain_rule("ppmii.streak_by_order", "ppmii 2.2",
               "A streak that started at -M - 1 reaches 0 at a binary choice.", caps_streak<false>),
    plain_rule(
        "ppmii.streak_capped", "ppmii 2.2",
        "A streak that started at -13, as the order is above 12, reaches 0 at a binary choice.",
        caps_streak<true>),
    plain_rule("ppmii.streak_wide", "ppmii 2.2",
               "A binary choice is made with a streak of 32768, which needs more than 16 bits.",
               holds_top),
    plain_rule("ppmii.probability_step_below", "ppmii 3.1",
               "(p + 32) / 128 is rounded down from just below a whole number."),
    plain_rule("ppmii.probability_step_at", "ppmii 3.1", "(p + 32) / 128 is a whole number."),
    plain_rule("ppmii.probability_highest", "ppmii 3.1",
               "A probability is so high that the symbol no longer raises it."),
    plain_rule("ppmii.probability_lowest", "ppmii 3.1",
               "A probability is so low that the escape no longer lowers it."),

    plain_rule("ppmii.first_entry", "ppmii 3.2", "The first choice takes the first entry."),
    plain_rule("ppmii.later_entry", "ppmii 3.2", "The first choice takes a later entry."),
    plain_rule("ppmii.later_entry_dominates", "ppmii 3.2",
               "A later entry has over half of the total, and yet the byte is not easy."),
    plain_rule("ppmii.first_escape", "ppmii 3.2",
               "The first choice, in a larger context, escapes."),
    plain_rule("ppmii.overtake_at", "ppmii 3.2",
               "The raised count equals that of the entry before it, and they stay in place."),
    plain_rule(
        "ppmii.overtake_above", "ppmii 3.2",
        "The raised count is 1 more than that of the entry before it, and they change places."),

    plain_rule("ppmii.suffix_skipped", "ppmii 3.3",
               "A suffix offers nothing new, and is passed over."),
    plain_rule("ppmii.later_symbol", "ppmii 3.3", "A choice after an escape takes a symbol."),
    plain_rule("ppmii.later_escape", "ppmii 3.3", "A choice after an escape escapes again."),
    plain_rule(
        "ppmii.later_symbol_stays", "ppmii 3.3",
        "A count raised after an escape passes that of the entry before it, and stays in place."),
    plain_rule("ppmii.whole_alphabet_below", "ppmii 3.3",
               "An escape leads to a context of 255 symbols, which still has a cell.",
               holds_list<255>),
    plain_rule("ppmii.whole_alphabet_at", "ppmii 3.3",
               "An escape leads to a context of 256 symbols that is not the root, and has no cell.",
               holds_list<256>),
    plain_rule("ppmii.cell_ends_high_below", "ppmii 3.3",
               "A cell is chosen for a context that ends in 63: not high."),
    plain_rule("ppmii.cell_ends_high_at", "ppmii 3.3",
               "A cell is chosen for a context that ends in 64: high."),
    plain_rule("ppmii.cell_ends_high_bit", "ppmii 3.3",
               "A cell is chosen for a context that ends in a byte from 128 to 191: high."),
    plain_rule("ppmii.cell_empty", "ppmii 3.3",
               "A cell's q is 0, and the escape gets a width of 1."),
    plain_rule("ppmii.cell_large", "ppmii 3.3", "A cell's sum is 32768 or more when it is read."),
    plain_rule("ppmii.cell_wraps", "ppmii 3.3",
               "A cell's sum wraps at 2^16 as the scale is added."),
    plain_rule("ppmii.cell_wraps_doubled", "ppmii 3.3",
               "A cell's sum wraps at 2^16 as it is doubled."),
    plain_rule("ppmii.cell_slows", "ppmii 3.3", "A cell's countdown ends, and its shift rises."),
    plain_rule("ppmii.cell_slowest", "ppmii 3.3", "A cell's shift reaches 7."),
    plain_rule(
        "ppmii.cell_stays", "ppmii 3.3",
        "A cell has seen 500 symbols, enough for one more countdown, and its shift is still 7."),
    plain_rule("ppmii.streak_reset", "ppmii 3.3",
               "A symbol after an escape ends a streak that was not negative."),

    plain_rule("ppmii.first_count_at", "ppmii 3.5", "The first choice raises a count to 124."),
    plain_rule("ppmii.first_count_above", "ppmii 3.5", "The first choice raises a count to 125."),
    plain_rule("ppmii.later_count_at", "ppmii 3.5",
               "A choice after an escape raises a count to 124."),
    plain_rule("ppmii.later_count_above", "ppmii 3.5",
               "A choice after an escape raises a count to 125."),
    event_rule("ppmii.rescale", "ppmii 3.5", "A count is above 124, and its context is rescaled."),
    plain_rule("ppmii.rescale_root", "ppmii 3.5", "The root is rescaled."),
    plain_rule("ppmii.rescale_top", "ppmii 3.5", "A top context is rescaled, which rounds down.",
               holds_top),
    plain_rule("ppmii.rescale_below_top", "ppmii 3.5",
               "A context of order M - 1 is rescaled, which rounds up.", holds_top),
    plain_rule("ppmii.rescale_moves", "ppmii 3.5", "Rescaling moves a later entry to the front."),
    plain_rule("ppmii.rescale_sorts", "ppmii 3.5",
               "Rescaling changes the order of the other entries."),
    plain_rule("ppmii.rescale_sorts_ties", "ppmii 3.5",
               "Rescaling sorts more than 16 entries, and equal ones keep their order.",
               holds_list<17>),
    plain_rule("ppmii.rescale_removes", "ppmii 3.5",
               "Rescaling removes entries, and several remain.", holds_top),
    plain_rule("ppmii.rescale_odd_escape", "ppmii 3.5", "Rescaling halves an odd e, rounding up."),
    plain_rule("ppmii.rescale_even_escape", "ppmii 3.5", "Rescaling halves an even e."),
    plain_rule("ppmii.rescale_to_binary", "ppmii 3.5", "Rescaling leaves only one entry.",
               holds_top),
});

// A wrong multiple of r shows anywhere within r of the right one.
#define PMZIP_WEIGHT_RULES(k)                                                                    \
  plain_rule("ppmii.weight_" #k "r_below", "ppmii 4.2", "w is below " #k " * r, by r at most."), \
      plain_rule("ppmii.weight_" #k "r_at", "ppmii 4.2", "w is exactly " #k " * r."),            \
      plain_rule("ppmii.weight_" #k "r_above", "ppmii 4.2",                                      \
                 "w is above " #k " * r, by r at most.")

inline constexpr auto kLearningRules = rule_list({
    plain_rule("ppmii.follow_side_link", "ppmii 4", "A side link gives the next context.",
               holds_top),
    plain_rule("ppmii.credit_limit_below", "ppmii 4", "f is 30, and F's suffix is credited."),
    plain_rule("ppmii.credit_limit_at", "ppmii 4", "f is 31, and F's suffix is not credited."),
    plain_rule("ppmii.build_side_link", "ppmii 4", "A top context's bookmark becomes a side link.",
               holds_top),
    plain_rule("ppmii.follow_successor", "ppmii 4",
               "Below the top, the successor is the next context."),
    plain_rule("ppmii.build_successor", "ppmii 4",
               "Below the top, a bookmark is built into a context."),
    plain_rule("ppmii.teach_side_link", "ppmii 4",
               "S and the next context are top, so the byte leaves the history again.", holds_top),
    plain_rule("ppmii.enter_top", "ppmii 4",
               "The next context is top but S is not, so the byte stays in the history.",
               holds_top),

    plain_rule(
        "ppmii.credit_swap_below", "ppmii 4.1",
        "The credited count is 1 less than that of the entry before it, and stays in place."),
    plain_rule("ppmii.credit_swap_at", "ppmii 4.1",
               "The credited count equals that of the entry before it, and they change places."),
    plain_rule("ppmii.credit_binary_below", "ppmii 4.1", "Crediting raises a binary count of 31.",
               credits_old_binary),
    plain_rule("ppmii.credit_binary_at", "ppmii 4.1", "Crediting leaves a binary count of 32.",
               credits_old_binary),
    plain_rule("ppmii.credit_larger_below", "ppmii 4.1", "Crediting raises a count of 114."),
    plain_rule("ppmii.credit_larger_at", "ppmii 4.1", "Crediting leaves a count of 115."),

    plain_rule("ppmii.teach_binary", "ppmii 4.2", "A binary pupil gets its second entry."),
    plain_rule("ppmii.teach_larger", "ppmii 4.2", "A larger pupil gets another entry."),
    plain_rule("ppmii.teach_suffix", "ppmii 4.2", "A pupil other than S is taught."),
    plain_rule("ppmii.pupil_count_below", "ppmii 4.2", "A binary pupil's count of 29 is doubled."),
    plain_rule("ppmii.pupil_count_at", "ppmii 4.2", "A binary pupil's count of 30 becomes 120."),
    plain_rule("ppmii.teacher_size_at", "ppmii 4.2",
               "A binary pupil learns from a context of size 3."),
    plain_rule("ppmii.teacher_size_above", "ppmii 4.2",
               "A binary pupil learns from a context of size 4, and its escape count is 1 more."),
    PMZIP_WEIGHT_RULES(1),
    PMZIP_WEIGHT_RULES(4),
    PMZIP_WEIGHT_RULES(6),
    PMZIP_WEIGHT_RULES(9),
    PMZIP_WEIGHT_RULES(12),
    PMZIP_WEIGHT_RULES(15),

    plain_rule("ppmii.build_nothing", "ppmii 5.1",
               "No entry is waiting, and the result is the base.", holds_top),
    plain_rule("ppmii.build_on_root", "ppmii 5.1",
               "The search passes the root, which is the base."),
    plain_rule("ppmii.build_several", "ppmii 5.1", "Several entries are waiting for a context."),
    plain_rule("ppmii.build_every_order", "ppmii 5.1",
               "M entries are waiting, the most that there can be.", holds_top),
    plain_rule("ppmii.bookmark_at_end", "ppmii 5.2", "The bookmark marks the history's last byte."),
    plain_rule("ppmii.bookmark_wide", "ppmii 5.2", "The bookmark needs more than 16 bits.",
               memory_from<65537 + kRootBytes>),
    plain_rule("ppmii.inherit_from_binary", "ppmii 5.2",
               "A new context inherits a binary base's count."),
    plain_rule("ppmii.inherit_from_larger", "ppmii 5.2",
               "A new context inherits from a larger base."),
    plain_rule("ppmii.plant_in_root", "ppmii 5.3",
               "A byte is new to the root, and gets a bookmark."),

    plain_rule("ppmii.full_in_step_3", "ppmii 4",
               "Memory fills while a side link's target is built.", holds_top),
    plain_rule("ppmii.full_in_step_4", "ppmii 4",
               "Memory fills as a byte is appended to the history."),
    plain_rule("ppmii.full_before_step_6", "ppmii 4",
               "Memory fills as the history gets a byte that step 6 would have taken off again.",
               holds_top),
    plain_rule("ppmii.full_in_step_5", "ppmii 4", "Memory fills while the next context is built."),
    plain_rule("ppmii.full_amid_chain", "ppmii 5.2",
               "Memory fills after some of the waiting entries have got their contexts."),
    plain_rule("ppmii.full_at_first_pupil", "ppmii 4.2", "Memory fills as the list of S grows."),
    plain_rule("ppmii.full_at_later_pupil", "ppmii 4.2",
               "Memory fills after some pupils were taught."),
    event_rule("ppmii.restart", "ppmii 6", "Memory is full, and the model returns to its start.",
               can_restart),
    plain_rule("ppmii.restart_again", "ppmii 6", "A model that has restarted before does so again.",
               can_restart),
    plain_rule("ppmii.restart_ends_streak", "ppmii 6",
               "A restart ends a streak that was not negative.", can_restart),
    plain_rule("ppmii.probability_forgotten", "ppmii 6",
               "A probability is used that the last restart has set back to its first value.",
               can_restart),
    plain_rule("ppmii.cell_forgotten", "ppmii 6",
               "An escape cell is used that the last restart has set back to its first value.",
               can_restart),
});
#undef PMZIP_WEIGHT_RULES

// One rule for each entry of a table of constants, in its order.

#define PMZIP_SEED(column)                       \
  plain_rule("ppmii.seed_" #column, "ppmii 2.3", \
             "A probability of row 0 is used that comes from seed " #column ", counted from 0.")
inline constexpr auto kSeedRules =
    rule_list({PMZIP_SEED(0), PMZIP_SEED(1), PMZIP_SEED(2), PMZIP_SEED(3), PMZIP_SEED(4),
               PMZIP_SEED(5), PMZIP_SEED(6), PMZIP_SEED(7)});
#undef PMZIP_SEED

#define PMZIP_FIRST(index)                                    \
  plain_rule("ppmii.first_escape_count_" #index, "ppmii 3.1", \
             "An escape leaves p / 1024 = " #index ", which gives the first escape count.")
inline constexpr auto kFirstEscapeRules = rule_list(
    {PMZIP_FIRST(0), PMZIP_FIRST(1), PMZIP_FIRST(2), PMZIP_FIRST(3), PMZIP_FIRST(4), PMZIP_FIRST(5),
     PMZIP_FIRST(6), PMZIP_FIRST(7), PMZIP_FIRST(8), PMZIP_FIRST(9), PMZIP_FIRST(10),
     PMZIP_FIRST(11), PMZIP_FIRST(12), PMZIP_FIRST(13), PMZIP_FIRST(14), PMZIP_FIRST(15)});
#undef PMZIP_FIRST

}  // namespace pmzip::reference::ppmii
