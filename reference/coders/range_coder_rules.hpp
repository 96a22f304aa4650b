#pragma once

#include "reference/rule_kinds.hpp"

namespace pmzip::reference::range_coder {

// clang-format off
inline constexpr auto kRules = rule_list({
  plain_rule("range_coder.shift", "range_coder 3.2", "The range has fallen below 2^32, so the window moves on 4 bytes."),
  encoder_event_rule("range_coder.carry", "range_coder 3.1", "`low` overflows, and 1 is added to the bytes already written."),
  encoder_rule("range_coder.carry_through_byte", "range_coder 3.1", "A carry turns a written FF into 00, and goes on."),
  encoder_rule("range_coder.carry_through_shift", "range_coder 3.1", "A carry goes through all 4 bytes of the last shift."),
  encoder_rule("range_coder.carry_through_two_shifts", "range_coder 3.1", "A carry goes through all 8 bytes of the last two shifts."),
  encoder_rule("range_coder.carry_in_ending", "range_coder 5.2", "Rounding `low` up to a block carries."),
  decoder_rule("range_coder.missing_bytes", "range_coder 4.1", "Zeros are read in place of bytes beyond the end of the stream."),
  plain_rule("range_coder.no_ending", "range_coder 5.1", "An empty text has an empty stream."),
  plain_rule("range_coder.ending_of_1", "range_coder 5.1", "The ending takes 1 byte."),
  plain_rule("range_coder.ending_of_2", "range_coder 5.1", "The ending takes 2 bytes."),
  plain_rule("range_coder.ending_of_3", "range_coder 5.1", "The ending takes 3 bytes."),
  plain_rule("range_coder.ending_of_4", "range_coder 5.1", "The ending takes 4 bytes."),
  plain_rule("range_coder.ending_of_5", "range_coder 5.1", "The ending takes 5 bytes."),
  plain_rule("range_coder.ending_for_two_blocks", "range_coder 5.1", "A shorter ending's block would fit the range once, but not twice."),
  plain_rule("range_coder.aligned_ending", "range_coder 5.2", "`low` is a multiple of the block already, so nothing is added."),
  rejection_rule("range_coder.bad_interval", "range_coder 4.2", "The code lies in what the division left over."),
  rejection_rule("range_coder.uncertain", "range_coder 4.3", "A choice depends on bytes that the stream lacks."),
  rejection_rule("range_coder.window_missing", "range_coder 4.3", "All 8 bytes of the window lie beyond the end of the stream."),
  rejection_rule("range_coder.short_ending", "range_coder 5.3", "Every choice is certain, but the ending is too short."),
  rejection_rule("range_coder.trailing_data", "range_coder 5.3", "Bytes follow the ending."),
  rejection_rule("range_coder.bad_ending", "range_coder 5.3", "The ending is not the lowest block in the range."),
});
// clang-format on

}  // namespace pmzip::reference::range_coder
