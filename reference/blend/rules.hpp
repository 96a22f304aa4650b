#pragma once

#include <algorithm>
#include <cstdint>

#include "reference/rule_kinds.hpp"

namespace pmzip::reference::blend {

// Whether `memory` lets B come to this.
template <int kBits>
bool has_table_bits(const Codec& codec) {
  return codec.get("memory") >= std::uint64_t{64} << kBits;
}

inline bool memory_can_limit(const Codec& codec) { return !has_table_bits<24>(codec); }

template <std::uint64_t kLength>
bool votes_at_length(const Codec& codec) {
  return codec.get("skip") > kLength;
}

template <std::uint64_t kRank>
bool votes_at_rank(const Codec& codec) {
  return codec.get("candidates") > kRank;
}

// A list has 14 counts of at most `ceiling`.
template <std::uint64_t kRest>
bool has_rest(const Codec& codec) {
  return 14 * codec.get("ceiling") >= kRest;
}

// Whether the shares of an upper half can be 65536 times those of a lower half, of which all bytes
// but one or a few are refused.
inline bool has_lopsided_shares(const Codec& codec) {
  const std::uint64_t greatest_share = 34 * (4 * codec.get("ceiling")) + 1;
  for (std::uint64_t half = 1; half <= 128; half *= 2) {
    const std::uint64_t unrefused = half - std::min(half - 1, codec.get("candidates"));
    if (half * greatest_share > 65535 * unrefused) return true;
  }
  return false;
}

// clang-format off
inline constexpr auto kRules = rule_list({
  event_rule("blend.tables", "blend 2.2", "The tables are sized for the text."),
  plain_rule("blend.least_tables", "blend 2.2", "The text has at most 512 bytes, and its tables are those for 1024.", has_table_bits<9>),
  plain_rule("blend.size_at_power", "blend 2.2", "The size is a power of two, the greatest for its tables.", has_table_bits<9>),
  plain_rule("blend.size_past_power", "blend 2.2", "The size is one above a power of two, the least for its tables.", has_table_bits<10>),
  plain_rule("blend.tables_fill_memory", "blend 2.2", "It is `memory`, not the size, that limits the tables.", memory_can_limit),
  plain_rule("blend.most_hint_cells", "blend 2.2", "B + 4 exceeds 18, so the hint cells grow no further.", has_table_bits<15>),
  plain_rule("blend.line_feed", "blend 3", "A line feed sets the column to 0."),
  plain_rule("blend.space", "blend 3", "A space ends a word, but is no mark."),
  plain_rule("blend.below_capitals", "blend 3", "The byte before A is no letter."),
  plain_rule("blend.capital_a", "blend 3", "A is a letter, and is made lower case."),
  plain_rule("blend.capital_z", "blend 3", "Z is a letter, and is made lower case."),
  plain_rule("blend.above_capitals", "blend 3", "The byte after Z is no letter."),
  plain_rule("blend.below_smalls", "blend 3", "The byte before a is no letter."),
  plain_rule("blend.small_a", "blend 3", "The byte a is a letter."),
  plain_rule("blend.small_z", "blend 3", "The byte z is a letter."),
  plain_rule("blend.above_smalls", "blend 3", "The byte after z is no letter."),
  plain_rule("blend.byte_127", "blend 3", "The byte 127 is no letter."),
  plain_rule("blend.byte_128", "blend 3", "The byte 128 is a letter."),
  plain_rule("blend.column_254", "blend 3", "The column comes to 254, and can still rise."),
  plain_rule("blend.last_column", "blend 3", "The column comes to 255, or stays there."),
  plain_rule("blend.binary", "blend 3", "The history is binary, so the word and the pair have other stems."),
  plain_rule("blend.binary_by_8", "blend 3", "The history is binary only because its newest byte is 8."),
  plain_rule("blend.binary_by_oldest", "blend 3", "The history is binary only because of the oldest of its 8 bytes."),
  plain_rule("blend.tab_is_text", "blend 3", "The byte 9 does not make the history binary."),
  plain_rule("blend.first_slot", "blend 4.3", "The first slot of a context's bucket has its check."),
  plain_rule("blend.second_slot", "blend 4.3", "The second slot of a context's bucket has its check."),
  plain_rule("blend.unused_slot", "blend 4.3", "A new context takes a slot with no entries."),
  plain_rule("blend.replace_first", "blend 4.3", "A new context is to replace the first slot, which is no stronger than the second."),
  plain_rule("blend.replace_second", "blend 4.3", "A new context is to replace the second slot, which is the weaker."),
  plain_rule("blend.equal_strengths", "blend 4.3", "Two used slots are equally strong, so the first is replaced."),
  plain_rule("blend.shared_home", "blend 4.3", "Several contexts have the same home, in which the last one stays."),
  event_rule("blend.match_found", "blend 5.1", "A rival becomes the match."),
  plain_rule("blend.shortest_match", "blend 5.1", "A rival with exactly 8 equal bytes becomes the match."),
  plain_rule("blend.rival_too_short", "blend 5.1", "A rival has 7 equal bytes, which is too few."),
  plain_rule("blend.rival_only_equal", "blend 5.1", "Another rival has exactly the match's length, which is not enough."),
  plain_rule("blend.rival_clears_misses", "blend 5.1", "A rival replaces a match that had misses, and starts with none."),
  plain_rule("blend.rival_cut_at_32", "blend 5.1", "A rival has more than 32 equal bytes, of which 32 count."),
  plain_rule("blend.rival_at_text_start", "blend 5.1", "A rival's equal bytes reach back to the start of the text."),
  plain_rule("blend.far_rival", "blend 5.1", "A rival at position 65536 or later becomes the match."),
  plain_rule("blend.length_15", "blend 6.2", "A vote has a match of 15 bytes, too short to offer the first candidate.", votes_at_length<15>),
  plain_rule("blend.length_16", "blend 6.2", "A vote has a match of 16 bytes, the shortest that offers the first candidate.", votes_at_length<16>),
  plain_rule("blend.length_23", "blend 7.4", "A vote has a match of 23 bytes, the longest of state 1.", votes_at_length<23>),
  plain_rule("blend.length_24", "blend 7.4", "A vote has a match of 24 bytes, the shortest of state 2.", votes_at_length<24>),
  plain_rule("blend.length_31", "blend 5.2", "A vote has a match of 31 bytes, the longest of grade 12.", votes_at_length<31>),
  plain_rule("blend.length_32", "blend 5.2", "A vote has a match of 32 bytes, the shortest of grade 13.", votes_at_length<32>),
  plain_rule("blend.length_63", "blend 5.2", "A vote has a match of 63 bytes, the longest of grade 13.", votes_at_length<63>),
  plain_rule("blend.length_64", "blend 5.2", "A vote has a match of 64 bytes, the shortest of grade 14.", votes_at_length<64>),
  plain_rule("blend.length_255", "blend 5.2", "A vote has a match of 255 bytes, the longest of grade 14.", votes_at_length<255>),
  plain_rule("blend.length_256", "blend 5.2", "A vote has a match of 256 bytes, the shortest of grade 15.", votes_at_length<256>),
  plain_rule("blend.below_skip", "blend 6", "The length is one below `skip`, so the match is not asked alone."),
  plain_rule("blend.at_skip", "blend 6.1", "The length equals `skip`, so the match is asked alone."),
  plain_rule("blend.below_2_skips", "blend 6.1", "The length is one below 2 times `skip`."),
  plain_rule("blend.at_2_skips", "blend 6.1", "The length is 2 times `skip`, and takes the next doubt."),
  plain_rule("blend.below_4_skips", "blend 6.1", "The length is one below 4 times `skip`."),
  plain_rule("blend.at_4_skips", "blend 6.1", "The length is 4 times `skip`, and takes the next doubt."),
  plain_rule("blend.below_16_skips", "blend 6.1", "The length is one below 16 times `skip`."),
  plain_rule("blend.at_16_skips", "blend 6.1", "The length is 16 times `skip`, and takes the next doubt."),
  plain_rule("blend.length_past_16_bits", "blend 6.1", "The length comes to 65536."),
  plain_rule("blend.least_doubt", "blend 6.1", "A doubt has fallen below 256, so the chance is 65535."),
  plain_rule("blend.alone_accepted", "blend 6.1", "The match, asked alone, is right."),
  plain_rule("blend.alone_refused", "blend 6.1", "The match, asked alone, is wrong, so the candidates start at rank 1."),
  plain_rule("blend.match_offers", "blend 6.2", "The match offers the first candidate.", votes_at_length<16>),
  plain_rule("blend.accepted", "blend 6.2", "A candidate is accepted."),
  plain_rule("blend.refused", "blend 6.2", "A candidate is refused."),
  plain_rule("blend.no_candidate_left", "blend 6.2", "The lists have no byte that is not refused."),
  plain_rule("blend.most_candidates", "blend 6.2", "`candidates` bytes have been refused, so one more is not offered."),
  plain_rule("blend.limit_by_strain", "blend 6.2", "The strain keeps a candidate from being offered.", votes_at_rank<4>),
  plain_rule("blend.least_limit", "blend 6.2", "The strain is so high that only 3 candidates are offered.", votes_at_rank<3>),
  plain_rule("blend.strain_past_200", "blend 6.2", "The strain is well above 200, and the limit stays at 3.", votes_at_rank<3>),
  plain_rule("blend.rank_1", "blend 7", "A vote is at rank 1, the first that is `later`.", votes_at_rank<1>),
  plain_rule("blend.rank_2", "blend 7.4", "A vote is at rank 2, the last with rows of its own.", votes_at_rank<2>),
  plain_rule("blend.rank_3", "blend 7.4", "A vote is at rank 3, the first that shares its rows with all later ones.", votes_at_rank<3>),
  plain_rule("blend.rank_4", "blend 7.4", "A vote is at rank 4, and takes the rows of rank 3.", votes_at_rank<4>),
  plain_rule("blend.rank_7", "blend 7.3", "A vote is at rank 7, the highest that the streak hint tells apart.", votes_at_rank<7>),
  plain_rule("blend.rank_8", "blend 7.3", "A vote is at rank 8, which the streak hint takes for 7.", votes_at_rank<8>),
  plain_rule("blend.top_of_level_4", "blend 7.2", "A `count` or `rest` is 4, the greatest of level 4."),
  plain_rule("blend.start_of_level_5", "blend 7.2", "A `count` or `rest` is 5, the least of level 5."),
  plain_rule("blend.top_of_level_5", "blend 7.2", "A `count` or `rest` is 6, the greatest of level 5."),
  plain_rule("blend.start_of_level_6", "blend 7.2", "A `count` or `rest` is 7, the least of level 6."),
  plain_rule("blend.top_of_level_6", "blend 7.2", "A `count` or `rest` is 8, the greatest of level 6."),
  plain_rule("blend.start_of_level_7", "blend 7.2", "A `count` or `rest` is 9, the least of level 7."),
  plain_rule("blend.top_of_level_7", "blend 7.2", "A `count` or `rest` is 11, the greatest of level 7."),
  plain_rule("blend.start_of_level_8", "blend 7.2", "A `count` or `rest` is 12, the least of level 8."),
  plain_rule("blend.top_of_level_8", "blend 7.2", "A `count` or `rest` is 15, the greatest of level 8.", has_rest<15>),
  plain_rule("blend.start_of_level_9", "blend 7.2", "A `count` or `rest` is 16, the least of level 9.", has_rest<16>),
  plain_rule("blend.top_of_level_9", "blend 7.2", "A `count` or `rest` is 31, the greatest of level 9.", has_rest<31>),
  plain_rule("blend.start_of_level_10", "blend 7.2", "A `count` or `rest` is 32, the least of level 10.", has_rest<32>),
  plain_rule("blend.top_of_level_10", "blend 7.2", "A `count` or `rest` is 47, the greatest of level 10.", has_rest<47>),
  plain_rule("blend.start_of_level_11", "blend 7.2", "A `count` or `rest` is 48, the least of level 11.", has_rest<48>),
  plain_rule("blend.top_of_level_11", "blend 7.2", "A `count` or `rest` is 63, the greatest of level 11.", has_rest<63>),
  plain_rule("blend.start_of_level_12", "blend 7.2", "A `count` or `rest` is 64, the least of level 12.", has_rest<64>),
  plain_rule("blend.top_of_level_12", "blend 7.2", "A `count` or `rest` is 95, the greatest of level 12.", has_rest<95>),
  plain_rule("blend.start_of_level_13", "blend 7.2", "A `count` or `rest` is 96, the least of level 13.", has_rest<96>),
  plain_rule("blend.top_of_level_13", "blend 7.2", "A `count` or `rest` is 127, the greatest of level 13.", has_rest<127>),
  plain_rule("blend.start_of_level_14", "blend 7.2", "A `count` or `rest` is 128, the least of level 14.", has_rest<128>),
  plain_rule("blend.top_of_level_14", "blend 7.2", "A `count` or `rest` is 191, the greatest of level 14.", has_rest<191>),
  plain_rule("blend.start_of_level_15", "blend 7.2", "A `count` or `rest` is 192, the least of level 15.", has_rest<192>),
  plain_rule("blend.rest_past_8_bits", "blend 7.2", "A `rest` is 256 or more.", has_rest<256>),
  plain_rule("blend.zero_in_new_slot", "blend 7.2", "The candidate 0 equals `last` and `last_but_one` of a new slot."),
  plain_rule("blend.no_match", "blend 7.3", "A vote has no match."),
  plain_rule("blend.match_refused", "blend 7.3", "The match's byte has been refused, so its agreement and grade are 0.", votes_at_rank<1>),
  plain_rule("blend.match_agrees", "blend 7.3", "The match predicts the candidate."),
  plain_rule("blend.match_disagrees", "blend 7.3", "The match predicts another byte than the candidate."),
  plain_rule("blend.misses_3", "blend 7.3", "A vote has 3 misses, the most that the match hint tells apart."),
  plain_rule("blend.misses_4", "blend 7.3", "A vote has 4 misses, which the match hint takes for 3."),
  plain_rule("blend.misses_outlive_match", "blend 9.2", "A vote has no match, but still reads the misses of the dropped one."),
  plain_rule("blend.shared_hint_cell", "blend 7.6", "Two hints pick the same cell, which learns once."),
  plain_rule("blend.weight_sum_too_high", "blend 7.4", "The sum of a voter's weights saturates at 32767."),
  plain_rule("blend.weight_sum_too_low", "blend 7.4", "The sum of a voter's weights saturates at -32768."),
  plain_rule("blend.logit_too_high", "blend 7.5", "The logit is clamped to 2047."),
  plain_rule("blend.logit_too_low", "blend 7.5", "The logit is clamped to -2047."),
  plain_rule("blend.weight_too_high", "blend 7.6", "A weight that learns saturates at 32767."),
  plain_rule("blend.weight_too_low", "blend 7.6", "A weight that learns saturates at -32768."),
  plain_rule("blend.value_too_high", "blend 7.6", "A cell's value saturates at 32767."),
  plain_rule("blend.value_too_low", "blend 7.6", "A cell's value saturates at -32768."),
  plain_rule("blend.least_context_rate", "blend 7.6", "A context's cell learns at a rate that no longer falls."),
  plain_rule("blend.least_hint_rate", "blend 7.6", "A hint's cell learns at a rate that no longer falls."),
  plain_rule("blend.pace_falls", "blend 7.6", "The pace has fallen for the first time, from position 256 on."),
  plain_rule("blend.pace_past_16_bits", "blend 7.6", "The pace is 18, as it is from position 68096 on."),
  plain_rule("blend.least_pace", "blend 7.6", "The pace has come to 6, from position 1278208 on."),
  plain_rule("blend.spell", "blend 8", "A byte is spelled with none refused."),
  plain_rule("blend.spell_after_refusals", "blend 8", "A byte is spelled, and the refused ones have no share."),
  plain_rule("blend.lower_half_refused", "blend 8", "All of the lower half is refused, so nothing is asked."),
  plain_rule("blend.upper_half_refused", "blend 8", "All of the upper half is refused, so nothing is asked."),
  plain_rule("blend.least_spelling_chance", "blend 8", "The lower half's chance would round to 0, and is raised to 1.", has_lopsided_shares),
  plain_rule("blend.tally_at_limit", "blend 8", "A tally comes to 4 times `ceiling`, and nothing is halved."),
  event_rule("blend.halve_after", "blend 8", "A tally after one previous byte exceeds its limit, so all after that byte are halved."),
  event_rule("blend.halve_overall", "blend 8", "An overall tally exceeds its limit, so all overall tallies are halved."),
  plain_rule("blend.halved_after", "blend 8", "A byte is spelled with tallies after its previous byte that have just been halved."),
  plain_rule("blend.halved_overall", "blend 8", "A byte is spelled with overall tallies that have just been halved."),
  plain_rule("blend.new_entry", "blend 9.1", "A list gains an entry."),
  plain_rule("blend.full_list", "blend 9.1", "A list of 14 drops its last entry for a new one."),
  plain_rule("blend.count_raised", "blend 9.1", "A listed byte's count is raised."),
  plain_rule("blend.count_kept", "blend 9.1", "Two earlier contexts had the byte listed, so its count is not raised."),
  plain_rule("blend.ahead_of_equals", "blend 9.1", "The byte moves in front of an entry with the same count."),
  plain_rule("blend.count_at_ceiling", "blend 9.1", "A count equals `ceiling`, and nothing is halved."),
  event_rule("blend.halve_counts", "blend 9.1", "A count exceeds `ceiling`, so its list's counts are halved."),
  plain_rule("blend.halve_several_counts", "blend 9.1", "A list with several entries is halved, each rounding up."),
  plain_rule("blend.miss", "blend 9.2", "The match predicted a wrong byte, and goes on with the length 0."),
  plain_rule("blend.miss_before_forgiving", "blend 9.2", "The match misses at the length 16, so its earlier misses still count."),
  plain_rule("blend.misses_forgiven", "blend 9.2", "The length comes to 17, which clears the misses."),
  plain_rule("blend.most_misses", "blend 9.2", "The match has 12 misses, and is kept."),
  event_rule("blend.match_dropped", "blend 9.2", "The match has its 13th miss, and is dropped."),
});
// clang-format on

}  // namespace pmzip::reference::blend
