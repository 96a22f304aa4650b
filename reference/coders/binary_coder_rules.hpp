#pragma once

#include "reference/rule_kinds.hpp"

namespace pmzip::reference::binary_coder {

// clang-format off
inline constexpr auto kRules = rule_list({
  plain_rule("binary_coder.empty_stream", "binary_coder 1", "An empty text has an empty stream."),
  plain_rule("binary_coder.shift", "binary_coder 3.1", "An answer leaves a range below 2^24, so the window moves on a byte."),
  plain_rule("binary_coder.double_shift", "binary_coder 3.1", "An answer leaves a range below 2^16, so the window moves twice."),
  plain_rule("binary_coder.least_range", "binary_coder 3.1", "An answer leaves a range of exactly 2^24, which calls for no shift."),
  encoder_event_rule("binary_coder.carry", "binary_coder 3.1", "`low` overflows, and 1 is added to the bytes already written."),
  encoder_rule("binary_coder.carry_through_byte", "binary_coder 3.1", "A carry turns a written FF into 00, and goes on."),
  encoder_rule("binary_coder.carry_through_two_bytes", "binary_coder 3.1", "A carry goes through two or more FF bytes."),
  decoder_rule("binary_coder.code_at_bound", "binary_coder 4.2", "The code equals the bound, which means no."),
  plain_rule("binary_coder.ending", "binary_coder 3.2", "The stream ends with the 4 bytes of `low`."),
  rejection_rule("binary_coder.stream_for_nothing", "binary_coder 1", "The text is empty and the stream is not."),
  rejection_rule("binary_coder.short_window", "binary_coder 4.1", "The stream has fewer than 4 bytes."),
  rejection_rule("binary_coder.truncated", "binary_coder 4.1", "A shift finds no byte left."),
  rejection_rule("binary_coder.trailing_data", "binary_coder 4.3", "Bytes follow the ending."),
  rejection_rule("binary_coder.bad_ending", "binary_coder 4.3", "The stream lies inside the last interval, but not at its lower end."),
});
// clang-format on

}  // namespace pmzip::reference::binary_coder
