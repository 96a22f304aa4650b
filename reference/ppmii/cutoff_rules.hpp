#pragma once

// The rules that only `restore=cutoff` reaches: spec/ppmii.md §6.1 to §6.3, what §4 and §5.3 do
// with the successors that a cut-off has removed, and the ledger's part in it.

#include "reference/ppmii/rule_tools.hpp"

namespace pmzip::reference::ppmii {

// The bytes used are a multiple of 12, so they can equal a share of Z only if that is one too.
template <std::uint64_t kQuarters>
bool can_use_exactly(const Codec& codec) {
  const std::uint64_t share = codec.get("memory") / 4 * kQuarters;
  return cuts_off(codec) && share % 12 == 0 && share > kRootBytes;
}

inline bool is_crowded_by_root(const Codec& codec) {
  return cuts_off(codec) && codec.get("memory") / 4 * 3 < kRootBytes;
}

inline bool has_room_to_spare(const Codec& codec) {
  return cuts_off(codec) && codec.get("memory") / 4 * 3 > kRootBytes;
}

inline constexpr auto kCutOffRules = rule_list({
    plain_rule("ppmii.plant_in_suffix", "ppmii 5.3",
               "Planting gives a suffix's entry a bookmark too.", cuts_off),
    plain_rule("ppmii.plant_finds_context", "ppmii 5.3", "Planting ends at a suffix's successor.",
               cuts_off),
    plain_rule("ppmii.plant_finds_bookmark", "ppmii 5.3",
               "Planting ends by building from a suffix.", cuts_off),
    plain_rule("ppmii.plant_passes_root", "ppmii 5.3",
               "Planting from another context passes the root.", cuts_off),
    plain_rule("ppmii.plant_reaches_top", "ppmii 4",
               "Planting from a top context gives a top one, so a side link replaces the bookmark.",
               cuts_off),
    plain_rule("ppmii.plant_binary_below", "ppmii 5.3", "Planting raises a binary count of 31.",
               cuts_off),
    plain_rule("ppmii.plant_binary_at", "ppmii 5.3", "Planting leaves a binary count of 32.",
               cuts_off),
    plain_rule("ppmii.plant_larger_below", "ppmii 5.3", "Planting raises a count of 114.",
               cuts_off),
    plain_rule("ppmii.plant_larger_at", "ppmii 5.3", "Planting leaves a count of 115.", cuts_off),

    event_rule("ppmii.cut_off", "ppmii 6.1", "Memory is full, and a cut-off begins.", cuts_off),
    plain_rule("ppmii.cut_off_again", "ppmii 6.1",
               "A model that was cut off before is cut off again.", cuts_off),
    plain_rule("ppmii.cut_off_restarts", "ppmii 6.1",
               "The arena is under half full, so the cut-off turns into a restart.",
               all_hold<cuts_off, can_restart>),
    event_rule("ppmii.prune", "ppmii 6.1", "A pass has pruned the model and raised the floor.",
               cuts_off),
    plain_rule("ppmii.second_pass", "ppmii 6.1", "The arena is still crowded after one pass.",
               cuts_off),
    plain_rule("ppmii.third_pass", "ppmii 6.1", "The arena is still crowded after two passes.",
               cuts_off),
    plain_rule("ppmii.unteach_to_binary", "ppmii 6.1", "A pupil is untaught, and is binary again.",
               cuts_off),
    plain_rule("ppmii.unteach_larger", "ppmii 6.1", "A pupil is untaught, and refitted.", cuts_off),
    plain_rule("ppmii.age_binary", "ppmii 6.1",
               "A binary pupil's odd count is halved, rounding up.", cuts_off),
    plain_rule("ppmii.age_larger", "ppmii 6.1", "A larger pupil's escape count rises by 4.",
               cuts_off),
    plain_rule("ppmii.age_total_at", "ppmii 6.1",
               "An aged total is 124 + 4 * n, and is not halved.", cuts_off),
    plain_rule("ppmii.age_total_above", "ppmii 6.1", "An aged total is 125 + 4 * n, and is halved.",
               cuts_off),

    plain_rule("ppmii.collapse_step_below", "ppmii 6.2",
               "(c + 11) / 8 is rounded down from just below a whole number.", cuts_off),
    plain_rule("ppmii.collapse_step_at", "ppmii 6.2", "(c + 11) / 8 is a whole number.", cuts_off),
    plain_rule("ppmii.collapse_clears_flag", "ppmii 6.2",
               "A context that was rescaled is collapsed.", cuts_off),
    plain_rule("ppmii.refit_clears_flag", "ppmii 6.2",
               "A context that was rescaled is refitted without halving, and loses the flag.",
               cuts_off),
    plain_rule("ppmii.refit_keeps_flag", "ppmii 6.2",
               "A context that was rescaled is refitted with halving, and keeps the flag.",
               cuts_off),
    plain_rule("ppmii.refit_halves", "ppmii 6.2",
               "A context that was not rescaled is refitted with halving, and gets no flag.",
               cuts_off),
    plain_rule("ppmii.refit_total_below", "ppmii 6.2", "A total of 32767 is not halved unasked.",
               all_hold<cuts_off, holds_list<130>>),
    plain_rule("ppmii.refit_total_at", "ppmii 6.2", "A total of 32768 is halved unasked.",
               all_hold<cuts_off, holds_list<130>>),
    plain_rule("ppmii.refit_forced", "ppmii 6.2",
               "A context is halved unasked, as its total is 32768 or more.",
               all_hold<cuts_off, holds_list<130>>),

    plain_rule("ppmii.side_link_live", "ppmii 6.3", "A side link is live, and becomes nothing.",
               cuts_off),
    plain_rule("ppmii.side_link_to_deleted", "ppmii 6.3",
               "A side link is live although its target has been deleted.", cuts_off),
    plain_rule("ppmii.side_link_at_floor", "ppmii 6.3",
               "A side link is live, as its target's home is exactly at the floor.", cuts_off),
    plain_rule("ppmii.side_link_below_floor", "ppmii 6.3",
               "A side link is not live, as the floor has passed its target's home.", cuts_off),
    plain_rule("ppmii.successor_deleted", "ppmii 6.3",
               "An entry's successor is deleted, and the entry still counts as live.", cuts_off),
    plain_rule("ppmii.prune_binary", "ppmii 6.3",
               "A binary context is deleted, as its entry is not live.", cuts_off),
    plain_rule("ppmii.prune_order_at", "ppmii 6.3",
               "A binary context of order 9 stays, although its live entry has lost its successor.",
               all_hold<cuts_off, order_from<9>>),
    plain_rule("ppmii.prune_order_above", "ppmii 6.3",
               "A binary context of order 10 is deleted, as its live entry has lost its successor.",
               all_hold<cuts_off, order_from<10>>),
    plain_rule("ppmii.prune_reorders", "ppmii 6.3",
               "An entry that is not live changes places with a live one, outside the root.",
               cuts_off),
    plain_rule("ppmii.prune_keeps_all", "ppmii 6.3", "All entries of a larger context are live.",
               cuts_off),
    plain_rule("ppmii.prune_keeps_none", "ppmii 6.3", "A larger context has no live entry.",
               cuts_off),
    plain_rule("ppmii.prune_keeps_one", "ppmii 6.3", "A larger context has one live entry.",
               cuts_off),
    plain_rule("ppmii.prune_keeps_some", "ppmii 6.3",
               "A larger context keeps several entries, not all.", cuts_off),
    plain_rule("ppmii.prune_total_at", "ppmii 6.3",
               "A pruned total is 16 * (k - 1), and is not halved.", cuts_off),
    plain_rule("ppmii.prune_total_above", "ppmii 6.3",
               "A pruned total is 16 * (k - 1) + 1, and is halved.", cuts_off),
});

inline constexpr auto kLedgerCutOffRules = rule_list({
    plain_rule("ppmii_ledger.retire_at_floor", "ppmii_ledger 3", "A retired block moves the floor.",
               cuts_off),
    plain_rule("ppmii_ledger.retire_elsewhere", "ppmii_ledger 3", "A retired block is released.",
               cuts_off),
    plain_rule("ppmii_ledger.half_full_below", "ppmii_ledger 7.1",
               "The bytes used are below Z / 2, by Z / 64 at most.",
               all_hold<cuts_off, can_restart>),
    plain_rule("ppmii_ledger.half_full_at", "ppmii_ledger 7.1",
               "The bytes used are exactly Z / 2, which is not under half full.",
               can_use_exactly<2>),
    plain_rule("ppmii_ledger.half_full_above", "ppmii_ledger 7.1",
               "The bytes used are above Z / 2, by Z / 64 at most.",
               all_hold<cuts_off, memory_from<3004>>),
    plain_rule("ppmii_ledger.crowded_below", "ppmii_ledger 7.1",
               "The bytes used are below 3 * Z / 4, by Z / 64 at most.", has_room_to_spare),
    plain_rule("ppmii_ledger.crowded_at", "ppmii_ledger 7.1",
               "The bytes used are exactly 3 * Z / 4, which is not crowded.", can_use_exactly<3>),
    plain_rule("ppmii_ledger.crowded_above", "ppmii_ledger 7.1",
               "The bytes used are above 3 * Z / 4, by Z / 64 at most.", cuts_off),
    plain_rule(
        "ppmii_ledger.root_alone", "ppmii_ledger 7.1",
        "The root is alone, so the arena is not crowded, though over three quarters are used.",
        is_crowded_by_root),
    plain_rule("ppmii_ledger.lift", "ppmii_ledger 7.2", "A list moves to a higher block.",
               cuts_off),
    plain_rule("ppmii_ledger.lift_only_upwards", "ppmii_ledger 7.2",
               "A list near the floor stays, as the top of its stack is lower.", cuts_off),
    plain_rule("ppmii_ledger.lift_reach_below", "ppmii_ledger 7.2",
               "A list is lifted from the last unit within 16384 bytes of the floor.",
               all_hold<cuts_off, memory_from<16384>>),
    plain_rule("ppmii_ledger.lift_reach_above", "ppmii_ledger 7.2",
               "A list stays at the first unit beyond 16384 bytes from the floor.",
               all_hold<cuts_off, memory_from<16384>>),
    plain_rule("ppmii_ledger.raise_floor", "ppmii_ledger 7.3", "The floor rises past a free block.",
               cuts_off),
});

}  // namespace pmzip::reference::ppmii
