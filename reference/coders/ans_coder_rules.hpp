#pragma once

#include "reference/rule_kinds.hpp"

namespace pmzip::reference::ans_coder {

// clang-format off
inline constexpr auto kRules = rule_list({
  plain_rule("ans_coder.empty_stream", "ans_coder 1", "An empty text has no segment."),
  plain_rule("ans_coder.later_segment", "ans_coder 1", "A segment follows another, and starts afresh."),
  plain_rule("ans_coder.odd_segment", "ans_coder 1", "A segment follows one with an odd number of choices, and starts with state 0 all the same."),
  plain_rule("ans_coder.narrowest_symbol", "ans_coder 2", "A symbol holds only one slot."),
  plain_rule("ans_coder.only_number", "ans_coder 2.1", "The number 0 among 1 changes no state, but takes its turn."),
  plain_rule("ans_coder.last_wide_number", "ans_coder 2.1", "A number is the last that holds two slots."),
  plain_rule("ans_coder.first_narrow_number", "ans_coder 2.1", "A number is the first that holds one slot, after some that hold two."),
  plain_rule("ans_coder.even_numbers", "ans_coder 2.1", "A number is among a power of two, so that no slot is to spare."),
  plain_rule("ans_coder.precise_number", "ans_coder 2.1", "A number has a precision above that of the symbols."),
  encoder_rule("ans_coder.shed", "ans_coder 3.1", "A state sheds a digit."),
  encoder_rule("ans_coder.shed_at_bound", "ans_coder 3.1", "A state equals the bound, and so sheds a digit."),
  encoder_rule("ans_coder.kept_below_bound", "ans_coder 3.1", "A state would shed a digit if the choice held one slot fewer."),
  decoder_rule("ans_coder.read_digit", "ans_coder 4.2", "A state falls below 2^24, and takes a digit."),
  decoder_rule("ans_coder.first_slot", "ans_coder 4.2", "The slot is the first of a symbol above 0."),
  decoder_rule("ans_coder.last_slot", "ans_coder 4.2", "The slot is the last of a symbol below 15."),
  rejection_rule("ans_coder.cut_state", "ans_coder 4.1", "The stream ends before a segment's states do."),
  rejection_rule("ans_coder.cut_digit", "ans_coder 4.1", "The stream ends before a digit does."),
  rejection_rule("ans_coder.low_state_0", "ans_coder 4.1", "State 0 starts below 2^24."),
  rejection_rule("ans_coder.low_state_1", "ans_coder 4.1", "State 1 starts below 2^24."),
  rejection_rule("ans_coder.bad_ending_0", "ans_coder 4.3", "State 0 does not end at 2^24."),
  rejection_rule("ans_coder.bad_ending_1", "ans_coder 4.3", "State 1 does not end at 2^24."),
  rejection_rule("ans_coder.trailing_data", "ans_coder 4.3", "Bytes follow the last segment."),
});
// clang-format on

}  // namespace pmzip::reference::ans_coder
