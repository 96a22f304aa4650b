#pragma once

#include "reference/rule_kinds.hpp"

namespace pmzip::reference::priming {

// clang-format off
inline constexpr auto kRules = rule_list({
  plain_rule("priming.empty_sample", "priming 1", "The sample is empty, so the model reads nothing."),
  plain_rule("priming.whole_lines", "priming 1", "The sample ends with a line feed, and is its own primer."),
  plain_rule("priming.one_line", "priming 1", "The sample has no line feed, and is its own primer."),
  plain_rule("priming.line_moved", "priming 1", "The unfinished last line of the sample is read first."),
  plain_rule("priming.moved_line_has_tab", "priming 1", "A last line that holds the byte 9 is text, and is moved."),
  plain_rule("priming.moved_despite_binary", "priming 1", "A byte below 9 before the last line does not keep it from being moved."),
  plain_rule("priming.moved_despite_7", "priming 1", "The sample holds its last byte and then its first 7, but not its first 8."),
  plain_rule("priming.binary_line", "priming 1", "The last line holds a byte below 9, and stays where it is."),
  plain_rule("priming.binary_by_8", "priming 1", "The least byte of the last line is 8, so the line stays where it is."),
  plain_rule("priming.ends_at_record", "priming 1", "The sample holds its last byte and then its first 8, so the last line stays where it is."),
  plain_rule("priming.record_by_just_8", "priming 1", "The sample holds its last byte and then its first 8, but not its first 9."),
  plain_rule("priming.empty_text", "priming 4.2", "The text is empty, and so is its message."),
  decoder_rule("priming.at_limit", "priming 4.3", "The text is just as long as the limit."),
  rejection_rule("priming.too_large", "priming 4.3", "The text is longer than the limit."),
});

inline constexpr auto kBlendRules = rule_list({
  plain_rule("priming.least_tables", "priming 2", "The tables are made for 65536 bytes."),
  plain_rule("priming.tables_by_sample", "priming 2", "The tables are made for twice the sample."),
  plain_rule("priming.tables_by_block", "priming 2", "The tables are made for the frame's largest block."),
});

inline constexpr auto kPpmiiRules = rule_list({
  plain_rule("priming.primer_fits", "priming 3", "The primer leaves the model enough room."),
  event_rule("priming.memory_full", "priming 3", "Memory becomes full while the primer is read, so it is halved."),
  event_rule("priming.small_gap", "priming 3", "The primer leaves too small a gap, so it is halved."),
  event_rule("priming.long_history", "priming 3", "The primer leaves too little room for the history, so it is halved."),
  plain_rule("priming.odd_primer", "priming 3", "Half of a primer of odd length is rounded down."),
  plain_rule("priming.halved_again", "priming 3", "A primer that was halved is still too long."),
});
// clang-format on

}  // namespace pmzip::reference::priming
