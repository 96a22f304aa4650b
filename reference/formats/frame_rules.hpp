#pragma once

#include "reference/rule_list.hpp"

namespace pmzip::reference::frame {

constexpr Rule decoder_rule(std::string_view name, std::string_view section,
                            std::string_view summary) {
  return {name, section, summary, RuleKind::ordinary, RuleSide::decoder};
}

constexpr Rule encoder_rule(std::string_view name, std::string_view section,
                            std::string_view summary) {
  return {name, section, summary, RuleKind::ordinary, RuleSide::encoder};
}

constexpr Rule rejection(std::string_view name, std::string_view section,
                         std::string_view summary) {
  return {name, section, summary, RuleKind::rejection, RuleSide::decoder};
}

// The rules of spec/frame.md.
inline constexpr auto kRules = rule_list({
    {"frame.coded_block", "frame 3.2", "A block's payload is the raw stream of its text."},
    {"frame.stored_block", "frame 3.2", "A block's payload is its text, as the equal sizes say."},
    {"frame.later_block", "frame 3.2", "A block after the first starts the codec afresh."},
    {"frame.full_block", "frame 3.1", "A block's text has the largest size, B."},
    {"frame.short_block", "frame 3.1", "A block's text is shorter than B."},
    {"frame.no_block", "frame 4", "The end record follows the header, since the text is empty."},
    {"frame.end", "frame 4", "The end record gives the size of the frame's text."},

    encoder_rule("frame.short_text", "frame 5",
                 "The text is shorter than the block size, so B is its size, or 1."),
    encoder_rule("frame.stored_at_tie", "frame 5",
                 "The raw stream is just as long as the text, so the block is stored."),
    encoder_rule("frame.coded_by_one_byte", "frame 5",
                 "The raw stream is one byte shorter than the text, so the block is not stored."),

    decoder_rule("frame.after_short_block", "frame 6",
                 "A block follows one that is shorter than B, as after a flush."),
    decoder_rule("frame.padding", "frame 4.1", "Zero bytes after a frame are skipped."),
    decoder_rule("frame.later_frame", "frame 2.1",
                 "Another frame follows, with its own header and chain of hashes."),

    rejection("frame.truncated", "frame 6", "The file ends before a part that is due."),
    rejection("frame.not_pmz", "frame 2.1", "The file does not start with the magic."),
    rejection("frame.trailing_data", "frame 2.1",
              "What follows a frame is neither padding nor the magic."),
    rejection("frame.unknown_version", "frame 2.1", "The version is not 1 or 2."),
    rejection("frame.broken_header", "frame 2.2", "The header record is broken."),
    rejection("frame.short_header", "frame 2.2", "The header ends before B."),
    rejection("frame.block_size_zero", "frame 2.2", "B is 0."),
    rejection("frame.unknown_codec", "frame 2.2", "The codec's number is not in the table."),
    rejection("frame.too_few_settings", "frame 2.2", "The header lacks a setting of its codec."),
    rejection("frame.too_many_settings", "frame 2.2",
              "The header has more settings than its codec."),
    rejection("frame.setting_too_low", "frame 2.2", "A setting is below its range."),
    rejection("frame.setting_too_high", "frame 2.2", "A setting is above its range."),
    rejection("frame.block_size_too_high", "frame 2.2", "B is more than 1 GiB."),
    rejection("frame.codec_not_primed", "frame 2.3", "The codec cannot use a dictionary."),
    rejection("frame.sample_too_large", "frame 2.3", "The sample's size is more than 64 MiB."),
    rejection("frame.missing_dictionary", "frame 2.3",
              "The frame needs a dictionary, and the decoder has none."),
    rejection("frame.broken_record", "frame 3.1", "A record after the header is broken."),
    rejection("frame.wrong_end", "frame 4",
              "A record starts with 0 but is not the end that is due."),
    rejection("frame.not_three_numbers", "frame 3.1", "A block record has other than 3 numbers."),
    rejection("frame.text_too_long", "frame 3.1", "A block's text is longer than B."),
    rejection("frame.payload_too_long", "frame 3.1", "A block's payload is longer than its text."),
    rejection("frame.wrong_checksum", "frame 3.2", "A block's text does not match its checksum."),
});

// Those that only an encoder or a decoder with a dictionary can meet.
inline constexpr auto kDictionaryRules = rule_list({
    {"frame.dictionary", "frame 2.3", "The frame is of version 2, and names the dictionary."},
    decoder_rule("frame.dictionary_ignored", "frame 2.3",
                 "The frame is of version 1, so the dictionary is not used."),
    rejection("frame.other_sample_size", "frame 2.3", "The dictionary has another size."),
    rejection("frame.other_sample_hash", "frame 2.3", "The dictionary has another hash."),
    rejection("frame.message_too_long", "frame 3.2", "A message has more text than its block."),
    rejection("frame.message_too_short", "frame 3.2", "A message has less text than its block."),
});

}  // namespace pmzip::reference::frame
