#pragma once

// The rules of spec/lzw.md, which csd shares.

#include <algorithm>
#include <cstdint>

#include "reference/rule_kinds.hpp"

namespace pmzip::reference::lzw {

// Only csd has no choice of code.
inline bool is_csd(const Codec& codec) { return !codec.has("code"); }

inline bool is_flat(const Codec& codec) { return !is_csd(codec) && codec.get("code") == 1; }

// The most dictionaries that one phrase tries, each of which gains an entry.
inline std::uint64_t most_tried(const Codec& codec) {
  return codec.has("order") ? codec.get("order") + 1 : 1;
}

inline bool has_several_orders(const Codec& codec) { return most_tried(codec) > 1; }

template <std::uint64_t kCount>
bool keeps(const Codec& codec) {
  return codec.get("entries") > kCount;
}

template <std::uint64_t kOrder>
bool matches_at(const Codec& codec) {
  if (is_csd(codec)) return kOrder == 1;
  return kOrder < most_tried(codec) && codec.get("entries") > kOrder + 1;
}

// Whether the dictionaries outlast the first phrase after a clearing, which escapes from them all.
// A clearing as early as position 3 leaves that phrase only 4 to try.
template <std::uint64_t kMostTried>
bool outlasts_a_phrase(const Codec& codec) {
  return codec.get("entries") > std::min(most_tried(codec), kMostTried);
}

// clang-format off
inline constexpr auto kRules = rule_list({
  plain_rule("lzw.zero_context", "lzw 3.2", "A match has a context of zero bytes, which shares its dictionary with no shorter one.", matches_at<1>),
  plain_rule("lzw.high_context", "lzw 3.2", "A match has a context whose last byte is above 127.", matches_at<1>),
  plain_rule("lzw.short_context", "lzw 3.1", "Fewer than `order` bytes precede the phrase, so it starts at a lower order.", has_several_orders),
  plain_rule("lzw.free_escape", "lzw 4.1", "A dictionary has only the empty string, so the escape takes no bits."),
  plain_rule("lzw.escape", "lzw 4.1", "A phrase escapes from a dictionary that has other entries."),
  plain_rule("lzw.match_order0", "lzw 4.2", "A phrase is a match at order 0.", matches_at<0>),
  plain_rule("lzw.match_order1", "lzw 4.2", "A phrase is a match at order 1.", matches_at<1>),
  plain_rule("lzw.match_order2", "lzw 4.2", "A phrase is a match at order 2.", matches_at<2>),
  plain_rule("lzw.match_order3", "lzw 4.2", "A phrase is a match at order 3.", matches_at<3>),
  plain_rule("lzw.match_order4", "lzw 4.2", "A phrase is a match at order 4.", matches_at<4>),
  plain_rule("lzw.first_entry", "lzw 3.3", "A match names the entry that the text's first byte added."),
  plain_rule("lzw.entry_from_match", "lzw 3.3", "A match names an entry that an earlier match added.", keeps<2>),
  plain_rule("lzw.pending_entry", "lzw 6.1", "A match names the entry that the previous phrase added, whose last byte is its own first.", keeps<2>),
  plain_rule("lzw.long_match", "lzw 4.2", "A match has 256 bytes or more.", keeps<256>),
  plain_rule("lzw.far_entry", "lzw 4.2", "A match names an entry that starts at position 65536 or later.", outlasts_a_phrase<5>),
  plain_rule("lzw.match_among_many", "lzw 4.2", "A match names the newest entry of a dictionary while all of them hold over 65536.", keeps<65537>),
  plain_rule("lzw.wide_dictionary", "lzw 4", "An index is coded among more than 65536 entries.", keeps<65536>),
  plain_rule("lzw.match_to_text_end", "lzw 3.3", "A match ends with the text, so the entry that it adds has no last byte."),
  plain_rule("lzw.literal", "lzw 4.3", "Every context has escaped, so the byte is a literal."),
  plain_rule("lzw.high_literal", "lzw 4.3", "A literal is above 127."),
  event_rule("lzw.clear", "lzw 3.4", "The count has reached `entries`, so every dictionary is emptied."),
  plain_rule("lzw.one_below_limit", "lzw 3.4", "A phrase starts with the count one below `entries`, so the dictionaries are still there."),
  plain_rule("lzw.cleared_at_limit", "lzw 3.4", "A phrase follows a clearing at a count of exactly `entries`."),
  plain_rule("lzw.cleared_past_limit", "lzw 3.4", "A phrase follows a clearing that waited for the end of a phrase, and so for a count above `entries`.", has_several_orders),
  plain_rule("lzw.cleared_while_pending", "lzw 6.1", "A phrase follows a clearing that removed an entry whose last byte was pending."),
  plain_rule("lzw.context_across_clearing", "lzw 3.4", "A match names an entry whose context lay wholly before a clearing.", all_hold<matches_at<1>, outlasts_a_phrase<4>>),
  plain_rule("lzw.match_after_clearing", "lzw 3.4", "A match follows the first clearing.", outlasts_a_phrase<4>),
  plain_rule("lzw.match_after_later_clearing", "lzw 3.4", "A match follows the second or a later clearing.", outlasts_a_phrase<5>),
  encoder_rule("lzw.entry_longer_than_rest", "lzw 5", "The text ends inside a longer entry, which therefore does not match.", keeps<2>),
  decoder_rule("lzw.duplicate_entry", "lzw 6.2", "A match names an entry that equals an earlier one.", keeps<2>),
  rejection_rule("lzw.index_just_past", "lzw 6.3", "An index equals the number of entries.", all_hold<is_flat, keeps<2>>),
  rejection_rule("lzw.bad_index", "lzw 6.3", "An index exceeds the number of entries.", all_hold<is_flat, keeps<4>>),
  rejection_rule("lzw.overshoot_by_one", "lzw 6.3", "A match ends one byte beyond the size of the text.", keeps<2>),
  rejection_rule("lzw.overshoot", "lzw 6.3", "A match ends further beyond the size of the text.", keeps<3>),
});
// clang-format on

}  // namespace pmzip::reference::lzw
