#pragma once

#include "reference/rule_kinds.hpp"

namespace pmzip::reference::message_coder {

// clang-format off
inline constexpr auto kRules = rule_list({
  plain_rule("message_coder.remainder", "message_coder 3", "The last option also gets the values that the division leaves over."),
  plain_rule("message_coder.claims_cut_off", "message_coder 3", "A share lies below all claimed points, so all of it is open."),
  plain_rule("message_coder.claims_kept", "message_coder 3", "A share is partly open, and keeps claimed points above that."),
  plain_rule("message_coder.none_open", "message_coder 3", "A share lies wholly among the claimed points."),
  plain_rule("message_coder.shift", "message_coder 3", "A choice leaves a range below 2^48, so the window moves on a byte."),
  plain_rule("message_coder.shift_shortens_tail", "message_coder 3", "A shift takes a byte of the tail, and points keep their length."),
  plain_rule("message_coder.shift_without_tail", "message_coder 3", "A shift finds no tail, so points become a byte longer."),
  encoder_event_rule("message_coder.carry", "message_coder 3", "`low` overflows, and 1 is added to the bytes already written."),
  encoder_rule("message_coder.carry_through_byte", "message_coder 3", "A carry turns a written FF into 00, and goes on."),
  decoder_rule("message_coder.read_past_end", "message_coder 2", "A byte past the message's end reads as 0."),
  plain_rule("message_coder.claim", "message_coder 4", "The highest open point is claimed."),
  plain_rule("message_coder.longer_tail", "message_coder 4", "No point is open, so points become a byte longer."),
  plain_rule("message_coder.claim_at_low", "message_coder 4", "The claimed point is the interval's lower end."),
  plain_rule("message_coder.end_without_tail", "message_coder 5", "The message ends with the bytes that have left the window."),
  plain_rule("message_coder.end_with_1_byte", "message_coder 5", "The message ends with a tail of 1 byte."),
  plain_rule("message_coder.end_with_2_bytes", "message_coder 5", "The message ends with a tail of 2 bytes."),
  plain_rule("message_coder.end_with_3_bytes", "message_coder 5", "The message ends with a tail of 3 bytes or more."),
  plain_rule("message_coder.end_with_zero", "message_coder 5", "The message's last byte is 0, and is needed for its length."),
  encoder_rule("message_coder.end_carries", "message_coder 5", "The last point lies beyond the window, and carries."),
  decoder_rule("message_coder.other_length", "message_coder 5", "A point has the message's value but not its length, so the text goes on."),
  rejection_rule("message_coder.truncated", "message_coder 3", "A shift would take more bytes than the message has."),
});
// clang-format on

}  // namespace pmzip::reference::message_coder
