#pragma once

// The rules of spec/primitives.md, in one list for each code, since no codec uses all of them.

#include <bit>
#include <cstdint>

#include "common/settings/lzfg.hpp"
#include "reference/rule_kinds.hpp"

namespace pmzip::reference::primitives {

// In the LZW family `code` picks the code of an index, and `entries` bounds its number of values.
template <bool kFlat, std::uint64_t kValues>
bool codes_among(const Codec& codec) {
  if (codec.has("code") && (codec.get("code") == 1) != kFlat) return false;
  return !codec.has("entries") || codec.get("entries") >= kValues;
}

// Only LZFG uses start-step-stop codes. The baseline's runs and ranks give them every shape, but
// lzfg-pm has just its extensions, whose groups have room for 1, 2, 4... of `max_length` values.
inline bool has_single_group(const Codec& codec) { return !settings::Lzfg(codec).pm; }

template <std::uint64_t kSpare>
bool extensions_end_near_power(const Codec& codec) {
  return has_single_group(codec) || std::has_single_bit(codec.get("max_length") + kSpare);
}

// clang-format off
inline constexpr auto kBitRules = rule_list({
  plain_rule("primitives.empty_stream", "primitives 2.3", "An empty text has an empty stream."),
  plain_rule("primitives.no_padding", "primitives 2.3", "The last bit ends a byte, so nothing is filled in."),
  plain_rule("primitives.padding", "primitives 2.3", "The last byte is filled with 1 to 6 zero bits."),
  plain_rule("primitives.most_padding", "primitives 2.3", "The last byte is filled with 7 zero bits."),
  rejection_rule("primitives.truncated", "primitives 2.2", "A bit is needed beyond the last byte."),
  rejection_rule("primitives.trailing_byte", "primitives 2.3", "Exactly 8 bits are unread after the text."),
  rejection_rule("primitives.trailing_data", "primitives 2.3", "More than 8 bits are unread after the text."),
  rejection_rule("primitives.bad_padding", "primitives 2.3", "A bit that fills the last byte is 1."),
});

inline constexpr auto kFlatRules = rule_list({
  plain_rule("primitives.flat_no_bits", "primitives 3", "A flat code among one value takes no bits.", codes_among<true, 1>),
  plain_rule("primitives.flat_at_power", "primitives 3", "A flat code is among a power of two of values, which just fit its width.", codes_among<true, 2>),
  plain_rule("primitives.flat_past_power", "primitives 3", "A flat code is among one more than a power of two of values, and takes a further bit.", codes_among<true, 3>),
});

inline constexpr auto kPhasedRules = rule_list({
  plain_rule("primitives.phased_no_bits", "primitives 4", "A phased code among one value takes no bits.", codes_among<false, 1>),
  plain_rule("primitives.phased_at_power", "primitives 4", "A phased code is among a power of two of values, so no codeword is short.", codes_among<false, 2>),
  plain_rule("primitives.phased_last_short", "primitives 4", "The value is the last that has a short codeword.", codes_among<false, 3>),
  plain_rule("primitives.phased_first_long", "primitives 4", "The value is the first after those with short codewords.", codes_among<false, 3>),
});

inline constexpr auto kStartStepStopRules = rule_list({
  plain_rule("primitives.group_start", "primitives 5", "The value is the first of a group after the first."),
  plain_rule("primitives.group_end", "primitives 5", "The value is the last of a group before the last."),
  plain_rule("primitives.last_group", "primitives 5", "The value is in the last group, which has no zero bit and a phased code."),
  plain_rule("primitives.only_group", "primitives 5", "The first group is also the last.", has_single_group),
  plain_rule("primitives.last_group_full", "primitives 5", "The value is in a last group that is exactly full.", extensions_end_near_power<1>),
  plain_rule("primitives.last_group_single", "primitives 5", "The value is alone in the last group.", extensions_end_near_power<0>),
});
// clang-format on

}  // namespace pmzip::reference::primitives
