#pragma once

#include <bit>
#include <cstddef>

#include "reference/lz77_variants/dictionaries.hpp"
#include "reference/lz77_variants/fields.hpp"
#include "reference/rule_kinds.hpp"

namespace pmzip::reference::lz77_variants {

inline bool slides(const Codec& codec) { return Settings(codec).slides; }
inline bool restarts(const Codec& codec) { return !slides(codec); }

// Whether a phrase can find `count` positions in its dictionary of this order, and then `length`
// more bytes in its buffer.
inline bool has_room(const Settings& settings, int order, std::size_t count, std::size_t length) {
  return order <= settings.order &&
         count + (settings.slides ? 0 : order + length) <= settings.window;
}

template <int kOrder>
bool nearly_uses(const Codec& codec) {
  const Settings settings(codec);
  return has_room(settings, kOrder, settings.threshold[kOrder] - 1, 1);
}

template <int kOrder, std::size_t kLength = 1>
bool uses(const Codec& codec) {
  const Settings settings(codec);
  return has_room(settings, kOrder, settings.threshold[kOrder], kLength);
}

// Whether the order can have a match that is `kBeyond` bytes longer than its shortest.
template <int kOrder, std::size_t kBeyond = 0>
bool matches(const Codec& codec) {
  const Settings settings(codec);
  return has_room(settings, kOrder, settings.threshold[kOrder],
                  Fields(settings, kOrder).shortest + kBeyond);
}

inline bool has_contexts(const Codec& codec) { return Settings(codec).order > 0; }
inline bool uses_context(const Codec& codec) { return uses<1>(codec) || uses<2>(codec); }
inline bool matches_in_context(const Codec& codec) {
  return matches<1>(codec) || matches<2>(codec);
}

inline bool uses_power_of_two(const Codec& codec) {
  const Settings settings(codec);
  return has_room(settings, 1, std::bit_ceil(settings.threshold[1]), 1) ||
         has_room(settings, 2, std::bit_ceil(settings.threshold[2]), 1);
}

inline bool matches_beyond_16(const Codec& codec) {
  const std::size_t least = Settings(codec).least;
  return (least >= 3 && uses<1, 17>(codec)) || (least >= 4 && uses<2, 17>(codec));
}

// An order-2 dictionary is part of the order-1 dictionary, so it needs the lower threshold.
inline bool can_skip_order1(const Codec& codec) {
  const Settings settings(codec);
  return uses<2>(codec) && settings.threshold[2] < settings.threshold[1];
}

template <Form kForm, bool kIs = true>
bool has_form(const Codec& codec) {
  return (Settings(codec).escape == kForm) == kIs;
}

template <std::size_t kLeast, bool kIs = true>
bool has_least(const Codec& codec) {
  return (Settings(codec).least == kLeast) == kIs;
}

// Whether a match can be among this many positions.
template <std::size_t kCount>
bool matches_among(const Codec& codec) {
  return has_room(Settings(codec), 0, kCount, 1);
}

inline bool has_far_positions(const Codec& codec) {
  return slides(codec) || matches_among<65537>(codec);
}

// clang-format off
inline constexpr auto kRules = rule_list({
  event_rule("lz77_variants.restart", "lz77_variants 3.1", "A further buffer begins, with empty dictionaries.", restarts),
  plain_rule("lz77_variants.match_in_second_buffer", "lz77_variants 3.1", "A match in the second buffer counts its source from that buffer's start.", restarts),
  plain_rule("lz77_variants.match_in_later_buffer", "lz77_variants 3.1", "A match in the third or a later buffer counts its source from that buffer's start.", restarts),
  plain_rule("lz77_variants.last_buffer_full", "lz77_variants 3.1", "The text ends exactly where the window would restart.", restarts),
  plain_rule("lz77_variants.last_buffer_of_one", "lz77_variants 3.1", "The text ends one byte after the window has restarted.", restarts),
  plain_rule("lz77_variants.zero_context", "lz77_variants 3.2", "A match has a context of zero bytes, which is neither a shorter context nor the buffer's start.", matches_in_context),
  plain_rule("lz77_variants.high_context", "lz77_variants 3.2", "A match has a context whose last byte is above 127.", matches_in_context),
  plain_rule("lz77_variants.window_just_full", "lz77_variants 3.3", "A phrase starts where the window is full and still holds position 0.", slides),
  event_rule("lz77_variants.first_slide", "lz77_variants 3.3", "A phrase is the first whose window no longer holds position 0.", slides),
  plain_rule("lz77_variants.slid_order0", "lz77_variants 3.3", "A match at order 0 counts its index from the start of a window that has slid.", slides),
  plain_rule("lz77_variants.slid_in_context", "lz77_variants 3.3", "A match above order 0 has an index in a dictionary that positions have left.", all_hold<slides, matches_in_context>),
  plain_rule("lz77_variants.match_after_two_windows", "lz77_variants 3.3", "A match starts after the window has slid by more than its own size.", slides),
  plain_rule("lz77_variants.oldest_source", "lz77_variants 3.3", "A match copies from the oldest position of a full window.", slides),
  plain_rule("lz77_variants.context_before_window", "lz77_variants 3.3", "A match's dictionary lists a position whose context begins before the window.", all_hold<slides, matches_in_context>),
  plain_rule("lz77_variants.position_just_left", "lz77_variants 3.3", "A match above order 0 has the context of the position just before the window, which is not counted.", all_hold<slides, matches_in_context>),
  plain_rule("lz77_variants.below_threshold1", "lz77_variants 3.4", "Order 1 is one position short of its threshold, and is not used.", nearly_uses<1>),
  plain_rule("lz77_variants.at_threshold1", "lz77_variants 3.4", "Order 1 has exactly its threshold of positions, and is used.", uses<1>),
  plain_rule("lz77_variants.below_threshold2", "lz77_variants 3.4", "Order 2 is one position short of its threshold, and is not used.", nearly_uses<2>),
  plain_rule("lz77_variants.at_threshold2", "lz77_variants 3.4", "Order 2 has exactly its threshold of positions, and is used.", uses<2>),
  plain_rule("lz77_variants.too_few_in_window", "lz77_variants 3.4", "An order is not used, though it would be if the positions that have left still counted.", all_hold<slides, has_contexts>),
  plain_rule("lz77_variants.order2_without_order1", "lz77_variants 3.4", "Order 2 is used where order 1 is not.", can_skip_order1),
  plain_rule("lz77_variants.first_literal", "lz77_variants 3.4", "No order is used at the start of a buffer, so its literal follows no escape."),
  plain_rule("lz77_variants.shortest_order0", "lz77_variants 4.1", "A match at order 0 has 2 bytes."),
  plain_rule("lz77_variants.shortest_order1", "lz77_variants 4.1", "A match at order 1 has the least length.", matches<1>),
  plain_rule("lz77_variants.shortest_order2", "lz77_variants 4.1", "A match at order 2 has the least length.", matches<2>),
  plain_rule("lz77_variants.longest_order0", "lz77_variants 4.1", "A match at order 0 has 16 bytes.", matches<0, 14>),
  plain_rule("lz77_variants.longest_order1", "lz77_variants 4.1", "A match at order 1 has 14 bytes more than the least.", matches<1, 14>),
  plain_rule("lz77_variants.longest_order2", "lz77_variants 4.1", "A match at order 2 has 13 bytes more than the least.", matches<2, 13>),
  plain_rule("lz77_variants.one_byte_match", "lz77_variants 4.1", "A match has a single byte.", all_hold<has_least<1>, matches_in_context>),
  plain_rule("lz77_variants.match_beyond_16", "lz77_variants 4.1", "A match has more than 16 bytes.", matches_beyond_16),
  plain_rule("lz77_variants.order0_keeps_lengths", "lz77_variants 4.1", "A match at order 0 counts its length from 2, though the least length is another.", has_least<2, false>),
  plain_rule("lz77_variants.order0_keeps_form", "lz77_variants 4.1", "Order 0 escapes by its length field, though the setting names another form.", has_form<Form::length, false>),
  plain_rule("lz77_variants.match_to_buffer_end", "lz77_variants 4.1", "A match ends with its buffer, and the text goes on.", restarts),
  plain_rule("lz77_variants.match_to_text_end", "lz77_variants 4.1", "A match ends with the text."),
  plain_rule("lz77_variants.escape_as_length", "lz77_variants 4.2", "An escape above order 0 is a length field of 0.", all_hold<has_form<Form::length>, uses_context>),
  plain_rule("lz77_variants.escape_as_index", "lz77_variants 4.2", "An escape is an index field of 0, with no length field.", all_hold<has_form<Form::index>, uses_context>),
  plain_rule("lz77_variants.escape_as_flag", "lz77_variants 4.2", "An escape is a single 0 bit.", all_hold<has_form<Form::flag>, uses_context>),
  plain_rule("lz77_variants.match_in_length_form", "lz77_variants 4.2", "A match above order 0 is its length field and then its index.", all_hold<has_form<Form::length>, matches_in_context>),
  plain_rule("lz77_variants.match_in_index_form", "lz77_variants 4.2", "A match is its index plus 1 and then its length field.", all_hold<has_form<Form::index>, matches_in_context>),
  plain_rule("lz77_variants.match_in_flag_form", "lz77_variants 4.2", "A match is a 1 bit, its length field and its index.", all_hold<has_form<Form::flag>, matches_in_context>),
  plain_rule("lz77_variants.escape_widens_index", "lz77_variants 4.2", "The positions number a power of two, so the escape's value costs the index field a bit.", all_hold<has_form<Form::index>, uses_power_of_two>),
  plain_rule("lz77_variants.escape_order0", "lz77_variants 4.3", "A phrase escapes from order 0."),
  plain_rule("lz77_variants.escape_order1", "lz77_variants 4.3", "A phrase escapes from order 1.", uses<1>),
  plain_rule("lz77_variants.escape_order2", "lz77_variants 4.3", "A phrase escapes from order 2.", uses<2>),
  plain_rule("lz77_variants.match_order0", "lz77_variants 4.4", "A phrase is a match at order 0."),
  plain_rule("lz77_variants.match_order1", "lz77_variants 4.4", "A phrase is a match at order 1.", matches<1>),
  plain_rule("lz77_variants.match_order2", "lz77_variants 4.4", "A phrase is a match at order 2.", matches<2>),
  plain_rule("lz77_variants.overlap", "lz77_variants 4.4", "A match overlaps its source."),
  plain_rule("lz77_variants.first_index", "lz77_variants 4.4", "A match names the first of several positions."),
  plain_rule("lz77_variants.last_index", "lz77_variants 4.4", "A match names the last of several positions."),
  plain_rule("lz77_variants.wide_index", "lz77_variants 4.4", "A match has an index of 65536 or more.", matches_among<65537>),
  plain_rule("lz77_variants.wide_context_dictionary", "lz77_variants 4.4", "A match above order 0 is among more than 65536 positions.", all_hold<matches_in_context, matches_among<65537>>),
  plain_rule("lz77_variants.far_source_in_context", "lz77_variants 4.4", "A match above order 0 copies from position 65536 or later.", all_hold<matches_in_context, has_far_positions>),
  plain_rule("lz77_variants.literal", "lz77_variants 4.5", "Every used order has escaped, so the byte is a literal."),
  plain_rule("lz77_variants.high_literal", "lz77_variants 4.5", "A literal is above 127."),
  plain_rule("lz77_variants.escape_without_room", "lz77_variants 5", "An escape is coded although the buffer has no room left for the shortest match."),
  encoder_rule("lz77_variants.one_byte_short", "lz77_variants 5", "The best position matches one byte fewer than the shortest match has."),
  encoder_rule("lz77_variants.source_just_left", "lz77_variants 5", "The position just before the window would have been chosen.", slides),
  encoder_rule("lz77_variants.earliest_of_equals", "lz77_variants 5", "Several positions give the longest match, and the earliest is taken."),
  encoder_rule("lz77_variants.later_is_longer", "lz77_variants 5", "An earlier position gives a match one byte shorter, and the longer is taken."),
  encoder_rule("lz77_variants.cut_by_field", "lz77_variants 5", "A match at order 0 or 1 would go on beyond its longest length.", matches<0, 15>),
  encoder_rule("lz77_variants.cut_at_order2", "lz77_variants 5", "A match at order 2 would go on beyond its longest length.", matches<2, 14>),
  encoder_rule("lz77_variants.cut_by_buffer", "lz77_variants 5", "A match would go on into the next buffer.", restarts),
  encoder_rule("lz77_variants.tie_at_limit", "lz77_variants 5", "A later position matches further than the limit, which breaks no tie.", matches<0, 16>),
  encoder_rule("lz77_variants.higher_order_wins", "lz77_variants 5", "A match above order 0 is taken although order 0 matches further.", matches_in_context),
  rejection_rule("lz77_variants.index_just_past", "lz77_variants 6.2", "An index equals the number of positions."),
  rejection_rule("lz77_variants.bad_index", "lz77_variants 6.2", "An index exceeds the number of positions."),
  rejection_rule("lz77_variants.no_length", "lz77_variants 6.2", "A match that an index or a flag has announced has a length field of 0.", all_hold<has_form<Form::length, false>, uses_context>),
  rejection_rule("lz77_variants.overshoot_by_one", "lz77_variants 6.2", "A match ends one byte beyond the size of the text."),
  rejection_rule("lz77_variants.overshoot", "lz77_variants 6.2", "A match ends further beyond the size of the text."),
  rejection_rule("lz77_variants.past_buffer", "lz77_variants 6.2", "A match ends beyond its buffer.", restarts),
  rejection_rule("lz77_variants.too_long_for_order2", "lz77_variants 6.2", "A match at order 2 has a length field of 15.", matches<2, 14>),
});
// clang-format on

}  // namespace pmzip::reference::lz77_variants
