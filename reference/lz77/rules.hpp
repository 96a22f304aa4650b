#pragma once

#include <cstddef>

#include "common/settings/lz77.hpp"
#include "reference/rule_kinds.hpp"

namespace pmzip::reference::lz77 {

// Whether a buffer has room for a dictionary of this order to reach its threshold, and then for
// `kLength` more bytes.
template <int kOrder, std::size_t kLength>
bool fits(const Codec& codec) {
  const settings::Lz77 settings(codec);
  return kOrder <= settings.order &&
         kOrder + settings.threshold[kOrder] + kLength <= settings.buffer;
}

inline bool fits_match_in_context(const Codec& codec) {
  return fits<1, 2>(codec) || fits<2, 2>(codec);
}

inline bool can_skip_order1(const Codec& codec) {
  return fits<2, 1>(codec) && codec.get("threshold2") < codec.get("threshold1");
}

// Whether a match can start past this position of a buffer.
template <std::size_t kPosition>
bool reaches(const Codec& codec) {
  return codec.get("buffer") > kPosition + 2;
}

// clang-format off
inline constexpr auto kRules = rule_list({
  event_rule("lz77.new_buffer", "lz77 3.1", "A further buffer begins, with empty dictionaries."),
  plain_rule("lz77.match_in_second_buffer", "lz77 3.1", "A match in the second buffer counts its source from that buffer's start."),
  plain_rule("lz77.match_in_later_buffer", "lz77 3.1", "A match in the third or a later buffer counts its source from that buffer's start."),
  plain_rule("lz77.last_buffer_full", "lz77 3.1", "The text ends exactly where a buffer does."),
  plain_rule("lz77.last_buffer_of_one", "lz77 3.1", "The text ends one byte after a buffer does."),
  plain_rule("lz77.zero_context", "lz77 3.2", "A match has a context of zero bytes, which is neither a shorter context nor the buffer's start.", fits_match_in_context),
  plain_rule("lz77.high_context", "lz77 3.2", "A match has a context whose last byte is above 127.", fits_match_in_context),
  plain_rule("lz77.below_threshold1", "lz77 3.3", "Order 1 is one position short of its threshold, and is not used.", fits<1, 0>),
  plain_rule("lz77.at_threshold1", "lz77 3.3", "Order 1 has exactly its threshold of positions, and is used.", fits<1, 1>),
  plain_rule("lz77.below_threshold2", "lz77 3.3", "Order 2 is one position short of its threshold, and is not used.", fits<2, 0>),
  plain_rule("lz77.at_threshold2", "lz77 3.3", "Order 2 has exactly its threshold of positions, and is used.", fits<2, 1>),
  plain_rule("lz77.order2_without_order1", "lz77 3.3", "Order 2 is used where order 1 is not.", can_skip_order1),
  plain_rule("lz77.first_literal", "lz77 3.3", "No order is used at the start of a buffer, so its literal follows no escape."),
  plain_rule("lz77.escape_order0", "lz77 4.1", "A phrase escapes from order 0."),
  plain_rule("lz77.escape_order1", "lz77 4.1", "A phrase escapes from order 1.", fits<1, 1>),
  plain_rule("lz77.escape_order2", "lz77 4.1", "A phrase escapes from order 2.", fits<2, 1>),
  plain_rule("lz77.escape_at_last_byte", "lz77 5", "An escape is coded although only one byte of the buffer is left."),
  plain_rule("lz77.match_order0", "lz77 4.2", "A phrase is a match at order 0."),
  plain_rule("lz77.match_order1", "lz77 4.2", "A phrase is a match at order 1.", fits<1, 2>),
  plain_rule("lz77.match_order2", "lz77 4.2", "A phrase is a match at order 2.", fits<2, 2>),
  plain_rule("lz77.shortest_match", "lz77 4.2", "A match has 2 bytes."),
  plain_rule("lz77.longest_order0", "lz77 4.2", "A match at order 0 has 16 bytes.", fits<0, 16>),
  plain_rule("lz77.longest_order1", "lz77 4.2", "A match at order 1 has 16 bytes.", fits<1, 16>),
  plain_rule("lz77.longest_order2", "lz77 4.2", "A match at order 2 has 15 bytes.", fits<2, 15>),
  plain_rule("lz77.overlap", "lz77 4.2", "A match overlaps its source."),
  plain_rule("lz77.first_index", "lz77 4.2", "A match names the first of several positions."),
  plain_rule("lz77.last_index", "lz77 4.2", "A match names the last of several positions."),
  plain_rule("lz77.wide_index", "lz77 4.2", "A match has an index of 65536 or more.", reaches<65536>),
  plain_rule("lz77.wide_context_dictionary", "lz77 4.2", "A match above order 0 is among more than 65536 positions.", all_hold<fits_match_in_context, reaches<65537>>),
  plain_rule("lz77.far_source_in_context", "lz77 4.2", "A match above order 0 copies from position 65536 or later.", all_hold<fits_match_in_context, reaches<65536>>),
  plain_rule("lz77.match_to_buffer_end", "lz77 4.2", "A match ends with its buffer, and the text goes on."),
  plain_rule("lz77.match_to_text_end", "lz77 4.2", "A match ends with the text."),
  plain_rule("lz77.literal", "lz77 4.3", "Every used order has escaped, so the byte is a literal."),
  plain_rule("lz77.high_literal", "lz77 4.3", "A literal is above 127."),
  encoder_rule("lz77.one_byte_too_few", "lz77 5", "The best position matches one byte, which is too few."),
  encoder_rule("lz77.earliest_of_equals", "lz77 5", "Several positions give the longest match, and the earliest is taken."),
  encoder_rule("lz77.later_is_longer", "lz77 5", "An earlier position gives a match one byte shorter, and the longer is taken."),
  encoder_rule("lz77.cut_at_16", "lz77 5", "A match would go on beyond 16 bytes.", fits<0, 17>),
  encoder_rule("lz77.cut_at_15", "lz77 5", "A match at order 2 would go on beyond 15 bytes.", fits<2, 16>),
  encoder_rule("lz77.cut_by_buffer", "lz77 5", "A match would go on into the next buffer."),
  encoder_rule("lz77.tie_at_limit", "lz77 5", "A later position matches further than the limit, which breaks no tie.", fits<0, 18>),
  encoder_rule("lz77.higher_order_wins", "lz77 5", "A match above order 0 is taken although order 0 has a longer one.", fits_match_in_context),
  rejection_rule("lz77.index_just_past", "lz77 6.2", "An index equals the number of positions."),
  rejection_rule("lz77.bad_index", "lz77 6.2", "An index exceeds the number of positions."),
  rejection_rule("lz77.overshoot_by_one", "lz77 6.2", "A match ends one byte beyond the size of the text."),
  rejection_rule("lz77.overshoot", "lz77 6.2", "A match ends further beyond the size of the text."),
  rejection_rule("lz77.past_buffer", "lz77 6.2", "A match ends beyond its buffer."),
  rejection_rule("lz77.too_long_for_order2", "lz77 6.2", "A match at order 2 has 16 bytes.", fits<2, 16>),
});
// clang-format on

}  // namespace pmzip::reference::lz77
