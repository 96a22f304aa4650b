#pragma once

// The rules of spec/ppmii_ledger.md §1 to §6 and §8. Those of §7 are in cutoff_rules.hpp.
//
// A mistake in the ledger shows only when it moves the moment at which memory is full. So some of
// these rules are applied at that moment, and name what led up to it.

#include "reference/ppmii/rule_tools.hpp"

namespace pmzip::reference::ppmii {

template <std::uint64_t kDivisor>
bool memory_is_no_multiple_of(const Codec& codec) {
  return codec.get("memory") % kDivisor != 0;
}

// Each point of `patience` lowers the floor by a unit at least. A cut-off may have raised it.
inline bool can_lose_patience(const Codec& codec) {
  const std::uint64_t memory = codec.get("memory");
  const std::uint64_t floor = cuts_off(codec) ? memory - kRootBytes : memory - 84 * (memory / 96);
  return floor > 12 * (codec.name() == "ppmdh" ? 255 : 8192);
}

template <std::uint64_t kUnits>
bool holds_run(const Codec& codec) {
  return codec.get("memory") > kRootBytes + 12 * kUnits;
}

inline constexpr auto kLedgerRules = rule_list({
    plain_rule("ppmii_ledger.scatter_rest", "ppmii_ledger 3",
               "A run is not of one of the sizes, and is scattered into several blocks."),
    plain_rule("ppmii_ledger.scatter_long", "ppmii_ledger 3",
               "A run of over 128 units is scattered.", holds_run<129>),
    plain_rule("ppmii_ledger.pop_newest", "ppmii_ledger 1",
               "A stack holds several blocks, and gives the one that it got last."),
    plain_rule("ppmii_ledger.unit_from_gap", "ppmii_ledger 4.1",
               "A home is the gap's highest unit."),
    plain_rule("ppmii_ledger.unit_before_stack", "ppmii_ledger 4.1",
               "A home comes from the gap, although a free block of size 1 is there."),
    plain_rule("ppmii_ledger.unit_ends_gap", "ppmii_ledger 4.1",
               "A home takes the gap's last unit."),
    plain_rule("ppmii_ledger.unit_without_gap", "ppmii_ledger 4.1",
               "The gap is empty, and a home is requested as a block."),
    plain_rule("ppmii_ledger.block_from_stack", "ppmii_ledger 4.2",
               "A block comes from its stack."),
    plain_rule("ppmii_ledger.block_from_gap", "ppmii_ledger 4.2", "A block comes from the gap."),
    plain_rule("ppmii_ledger.gap_fit_at", "ppmii_ledger 4.2",
               "A block takes all that is left of the gap."),
    plain_rule("ppmii_ledger.gap_fit_above", "ppmii_ledger 4.2",
               "A block is one unit too large for a gap that is not empty."),
    plain_rule("ppmii_ledger.scavenge_exact", "ppmii_ledger 4.3",
               "Gluing has made a block of just the wanted size."),
    plain_rule("ppmii_ledger.scavenge_split", "ppmii_ledger 4.3", "A larger free block is split."),
    plain_rule("ppmii_ledger.lower_floor", "ppmii_ledger 4.3",
               "A block is taken from below the floor."),
    plain_rule("ppmii_ledger.floor_room_below", "ppmii_ledger 4.3",
               "A block from below the floor leaves one byte free above the history."),
    plain_rule("ppmii_ledger.floor_room_at", "ppmii_ledger 4.3",
               "A block from below the floor would touch the history, so the request fails."),
    event_rule("ppmii_ledger.request_fails", "ppmii_ledger 4.3",
               "A request fails: memory is full."),
    plain_rule("ppmii_ledger.fails_fragmented", "ppmii_ledger 4.3",
               "A request fails although enough units are free, in smaller blocks."),
    plain_rule("ppmii_ledger.fails_fragmented_reglued", "ppmii_ledger 4.3",
               "A request fails among smaller free blocks, after patience has run out.",
               can_lose_patience),
    plain_rule(
        "ppmii_ledger.fails_fragmented_again", "ppmii_ledger 4.3",
        "A request fails among smaller free blocks, as one did before the model last forgot."),
    plain_rule("ppmii_ledger.history_nearly_full", "ppmii_ledger 4.4",
               "The history's length is 1 below the floor."),
    event_rule("ppmii_ledger.history_full", "ppmii_ledger 4.4",
               "The history reaches the floor: memory is full."),
    plain_rule(
        "ppmii_ledger.odd_arena", "ppmii_ledger 2",
        "The history fills a memory that is no multiple of 4, which only variant I rounds down.",
        memory_is_no_multiple_of<4>),
    plain_rule("ppmii_ledger.uneven_arena", "ppmii_ledger 2",
               "The history fills a memory that is no multiple of 96, so Z / 96 was rounded.",
               memory_is_no_multiple_of<96>),
    plain_rule("ppmii_ledger.large_arena", "ppmii_ledger 2",
               "An arena of 1 MiB or more fills, whose units are too many to count in 16 bits.",
               memory_from<kMiB>),
    plain_rule("ppmii_ledger.grow_in_place", "ppmii_ledger 5", "A list grows within its block."),
    plain_rule("ppmii_ledger.grow_moves", "ppmii_ledger 5", "A list moves to a larger block."),
    plain_rule("ppmii_ledger.shrink_in_place", "ppmii_ledger 5",
               "A list keeps its block after a rescale "
               "or a refit."),
    plain_rule("ppmii_ledger.shrink_moves", "ppmii_ledger 5",
               "A list moves to a smaller free block.", holds_top),
    plain_rule("ppmii_ledger.shrink_splits", "ppmii_ledger 5", "A list's block is split down.",
               holds_top),
    event_rule("ppmii_ledger.glue", "ppmii_ledger 6", "Patience is 0, and free blocks are glued."),
    plain_rule("ppmii_ledger.glue_again", "ppmii_ledger 4.3",
               "Patience has run out since the last gluing.", can_lose_patience),
    plain_rule("ppmii_ledger.glue_joins", "ppmii_ledger 6",
               "A run takes in the one that adjoins it."),
    plain_rule("ppmii_ledger.glue_joins_grown", "ppmii_ledger 6",
               "A run takes in one that came earlier in the queue and has grown already."),
});

inline constexpr auto kVariantILedgerRules = rule_list({
    plain_rule("ppmii_ledger.glue_without_limit", "ppmii_ledger 6",
               "A run grows to 65536 units or more.", holds_run<65536>),
});

inline constexpr auto kVariantHLedgerRules = rule_list({
    plain_rule("ppmii_ledger.glue_limit", "ppmii_ledger 8",
               "A run stops growing, as it would reach 65536 units.", holds_run<65536>),
    plain_rule("ppmii_ledger.run_limit_below", "ppmii_ledger 8", "A run grows to 65535 units.",
               holds_run<65535>),
    plain_rule("ppmii_ledger.run_limit_at", "ppmii_ledger 8",
               "A run would grow to exactly 65536 units, and does not.", holds_run<65536>),
});

// One rule for each size of block, in their order. A wrong size shows best if a list still holds
// the block when memory fills: a free one is split and used up, whatever its size.
#define PMZIP_SIZE(units)                                                                       \
  plain_rule("ppmii_ledger.size_" #units, "ppmii_ledger 1",                                     \
             "Memory fills while a list other than the root's has a block of size " #units ".", \
             holds_list<2 * (units)>)
inline constexpr auto kSizeRules =
    rule_list({PMZIP_SIZE(1),   PMZIP_SIZE(2),   PMZIP_SIZE(3),   PMZIP_SIZE(4),   PMZIP_SIZE(6),
               PMZIP_SIZE(8),   PMZIP_SIZE(10),  PMZIP_SIZE(12),  PMZIP_SIZE(15),  PMZIP_SIZE(18),
               PMZIP_SIZE(21),  PMZIP_SIZE(24),  PMZIP_SIZE(28),  PMZIP_SIZE(32),  PMZIP_SIZE(36),
               PMZIP_SIZE(40),  PMZIP_SIZE(44),  PMZIP_SIZE(48),  PMZIP_SIZE(52),  PMZIP_SIZE(56),
               PMZIP_SIZE(60),  PMZIP_SIZE(64),  PMZIP_SIZE(68),  PMZIP_SIZE(72),  PMZIP_SIZE(76),
               PMZIP_SIZE(80),  PMZIP_SIZE(84),  PMZIP_SIZE(88),  PMZIP_SIZE(92),  PMZIP_SIZE(96),
               PMZIP_SIZE(100), PMZIP_SIZE(104), PMZIP_SIZE(108), PMZIP_SIZE(112), PMZIP_SIZE(116),
               PMZIP_SIZE(120), PMZIP_SIZE(124), PMZIP_SIZE(128)});
#undef PMZIP_SIZE

}  // namespace pmzip::reference::ppmii
