// The pmz frame, spec/frame.md: it wraps raw streams with all that is needed to decode them, and
// with checks that find any damage before wrong text is given out.

#include <xxhash.h>

#include <algorithm>
#include <array>
#include <optional>

#include "common/damage.hpp"
#include "common/limits.hpp"
#include "common/priming.hpp"
#include "pmzip/reference_dictionary.hpp"
#include "reference/formats/frame_record.hpp"
#include "reference/formats/frame_rules.hpp"

namespace pmzip::reference {
namespace frame {
namespace {

// §2.1. The first byte is not ASCII, so no plain text is taken for a frame.
constexpr std::array<std::uint8_t, 4> kMagic{0x89, 'P', 'M', 'Z'};

// The dictionary that an encoder or a decoder is given, if any.
using Sample = std::optional<ByteView>;

// §3.1. The checksum is of the text, not the payload, so it also vouches for the decoder.
std::uint64_t checksum(ByteView text) { return XXH3_64bits(text.data(), text.size()); }

DictionaryId id_of(ByteView sample) { return {sample.size(), checksum(sample)}; }

// A source, read a byte at a time.
class Input {
 public:
  explicit Input(const Source& source) : source_(source) {}

  std::uint64_t offset() const { return offset_; }

  bool at_end() {
    if (unread_.empty() && !ended_) {
      unread_ = ByteView(buffer_).first(source_(buffer_));
      ended_ = unread_.empty();
    }
    return ended_;
  }

  bool next_is(std::uint8_t byte) { return !at_end() && unread_.front() == byte; }

  Bytes read_up_to(std::uint64_t count) {
    Bytes bytes;
    for (; bytes.size() < count && !at_end(); unread_ = unread_.subspan(1), ++offset_) {
      bytes.push_back(unread_.front());
    }
    return bytes;
  }

 private:
  const Source& source_;
  Bytes buffer_ = Bytes(4096);
  ByteView unread_;
  bool ended_ = false;
  std::uint64_t offset_ = 0;
};

// Tells a listener of each rule, with how much of the text and of the file came before it.
struct Report {
  void apply(const Rule& rule) const {
    if (on_rule) on_rule({&rule, text_offset, 8.0 * static_cast<double>(file_offset), {}});
  }

  void apply_if(bool holds, const Rule& rule) const {
    if (holds) apply(rule);
  }

  // The cases of a block, which are the same in both directions.
  void block(const BlockInfo& info, std::uint64_t largest, bool is_first) const {
    apply(info.stored() ? kRules["frame.stored_block"] : kRules["frame.coded_block"]);
    apply(info.text_size == largest ? kRules["frame.full_block"] : kRules["frame.short_block"]);
    apply_if(!is_first, kRules["frame.later_block"]);
  }

  void end(std::uint64_t text_size) const {
    apply_if(text_size == 0, kRules["frame.no_block"]);
    apply(kRules["frame.end"]);
  }

  const RuleListener& on_rule;
  std::uint64_t text_offset = 0;
  std::uint64_t file_offset = 0;
};

// §5. Cuts the text into blocks, and writes each with a record before it.
void encode(const Source& text, const Sink& frame, const Codec& codec, std::uint64_t block_size,
            const Sample& sample, const with_hook::EncodeBlock& encode_block, Report report) {
  const auto write = [&](ByteView bytes) {
    frame(bytes);
    report.file_offset += bytes.size();
  };
  Input input(text);
  const std::uint8_t version = sample ? 2 : 1;
  RecordChain chain(version);
  Bytes block = input.read_up_to(block_size);

  // §5. B is the size of the first block, since a decoder takes memory in proportion to B.
  const std::uint64_t largest = std::max<std::uint64_t>(block.size(), 1);
  report.apply_if(block.size() < block_size, kRules["frame.short_text"]);
  Numbers header{codec.info().number, largest};
  for (const std::uint64_t value : codec.values()) header.push_back(value);
  if (sample) {
    // §2.3. Another sample would give other text, so the header names this one.
    report.apply(kDictionaryRules["frame.dictionary"]);
    header.insert(header.begin(), {sample->size(), checksum(*sample)});
  }
  write(kMagic);
  write({&version, 1});
  write(chain.write(header));

  std::uint64_t total = 0;
  for (; !block.empty(); block = input.read_up_to(block_size)) {
    // §5. Equal sizes mean a stored block, so a raw stream is used only if it is shorter.
    const Bytes stream = encode_block({codec, largest}, block);
    const Bytes& payload = stream.size() < block.size() ? stream : block;
    report.apply_if(stream.size() == block.size(), kRules["frame.stored_at_tie"]);
    report.apply_if(stream.size() + 1 == block.size(), kRules["frame.coded_by_one_byte"]);
    report.block({.text_size = block.size(), .payload_size = payload.size()}, largest, total == 0);
    write(chain.write({block.size(), payload.size(), checksum(block)}));
    write(payload);
    total += block.size();
    report.text_offset = total;
  }

  // §4. Without an end record, a file cut between two blocks would pass for a whole one.
  report.end(total);
  write(chain.write({0, total}));
}

// §6. Works through a file in order, and stops at the first fault.
class Decoder {
 public:
  Decoder(const Source& frames, const Sink& text, const Sample& sample,
          with_dictionary::Hooks hooks, const RuleListener& on_rule)
      : input_(frames), text_(text), sample_(sample), hooks_(std::move(hooks)), report_{on_rule} {}

  // The texts of frames that follow each other are joined, so that files may be joined too.
  void decode_file() {
    decode_frame();
    for (skip_padding(); !input_.at_end(); skip_padding()) {
      ++place_.frame;
      decode_frame();
    }
  }

  void decode_frame() {
    enter(Part::header);
    read_magic_and_version();
    chain_ = RecordChain(version_);
    const FrameHeader header = read_header();
    if (hooks_.frame.on_header) hooks_.frame.on_header(header);

    std::uint64_t total = 0;
    bool after_short_block = false;
    for (;;) {
      const std::optional<BlockInfo> next = read_block_record(header, total);
      if (!next) break;
      const BlockInfo block = *next;
      report_.block(block, header.block_size, total == 0);
      report_.apply_if(after_short_block, kRules["frame.after_short_block"]);
      text_(read_payload(header, block));
      after_short_block = block.text_size < header.block_size;
      total += block.text_size;
      report_.text_offset += block.text_size;
      ++place_.block;
    }
    report_.end(total);
  }

 private:
  using Part = DamagePlace::Part;
  using enum ErrorCode;

  // §2.1. The bytes are judged one by one, so a short foreign file is not called truncated.
  void read_magic_and_version() {
    if (input_.at_end()) refuse(kRules["frame.truncated"], truncated);
    for (const std::uint8_t byte : kMagic) {
      if (read(1).front() == byte) continue;
      if (place_.frame == 1) refuse(kRules["frame.not_pmz"], not_pmz);
      place_.part = Part::after_frame;
      --place_.frame;
      reject(kRules["frame.trailing_data"], trailing_data);
    }
    report_.apply_if(place_.frame > 1, kRules["frame.later_frame"]);
    version_ = read(1).front();
    if (version_ != 1 && version_ != 2) {
      refuse(kRules["frame.unknown_version"], unsupported_version);
    }
  }

  // §2.3. In version 2, the dictionary's size and hash come before the numbers of version 1.
  FrameHeader read_header() {
    const Numbers record = read_record(kRules["frame.broken_header"], bad_header);
    const std::size_t skipped = version_ == 2 ? 2 : 0;
    if (record.size() < skipped + 2) reject(kRules["frame.short_header"], bad_header);
    FrameHeader header = header_of(std::span(record).subspan(skipped));
    if (version_ == 2) require_dictionary({record[0], record[1]}, header.codec);
    report_.apply_if(version_ == 1 && sample_, kDictionaryRules["frame.dictionary_ignored"]);
    return header;
  }

  // §2.3. The dictionary is judged before any block is, so that its error is never that of damage.
  void require_dictionary(const DictionaryId& needed, const Codec& codec) const {
    if (!is_primable(codec.info())) refuse(kRules["frame.codec_not_primed"], unsupported_codec);
    if (needed.size > kMaxSampleSize) refuse(kRules["frame.sample_too_large"], unsupported_setting);
    if (!sample_) {
      refuse(kRules["frame.missing_dictionary"], missing_dictionary,
             missing_dictionary_cause(needed));
    }
    const DictionaryId given = id_of(*sample_);
    if (given != needed) {
      refuse(given.size != needed.size ? kDictionaryRules["frame.other_sample_size"]
                                       : kDictionaryRules["frame.other_sample_hash"],
             wrong_dictionary, wrong_dictionary_cause(needed, given));
    }
    report_.apply(kDictionaryRules["frame.dictionary"]);
  }

  // §2.2. The header has the codec's number, B and the settings. One that is intact but asks for
  // more than we know may come from a later release, so it is unsupported rather than damaged.
  FrameHeader header_of(std::span<const std::uint64_t> record) const {
    const std::uint64_t largest = record[1];
    if (largest == 0) reject(kRules["frame.block_size_zero"], bad_header);
    const auto info = std::ranges::find(codecs(), record[0], &CodecInfo::number);
    if (info == codecs().end()) refuse(kRules["frame.unknown_codec"], unsupported_codec);

    const Numbers values(record.begin() + 2, record.end());
    const std::span<const SettingInfo> settings = info->settings;
    if (values.size() < settings.size()) reject(kRules["frame.too_few_settings"], bad_header);
    if (values.size() > settings.size()) {
      refuse(kRules["frame.too_many_settings"], unsupported_setting);
    }
    for (std::size_t i = 0; i < values.size(); ++i) {
      if (values[i] < settings[i].min) refuse(kRules["frame.setting_too_low"], unsupported_setting);
      if (values[i] > settings[i].max)
        refuse(kRules["frame.setting_too_high"], unsupported_setting);
    }
    if (largest > kMaxRawSize) refuse(kRules["frame.block_size_too_high"], unsupported_setting);
    return {Codec(*info, values), largest};
  }

  // §3.1 and §4. No block is empty, so a first number of 0 marks the end record, which gives
  // nothing here. `total` is the size of the frame's text so far.
  std::optional<BlockInfo> read_block_record(const FrameHeader& header, std::uint64_t total) {
    enter(Part::record);
    const Numbers record = read_record(kRules["frame.broken_record"], bad_block);
    if (record == Numbers{0, total}) return std::nullopt;
    if (!record.empty() && record[0] == 0) {
      place_.part = Part::end_record;
      reject(kRules["frame.wrong_end"], bad_end_record);
    }
    if (record.size() != 3) reject(kRules["frame.not_three_numbers"], bad_block);
    if (record[0] > header.block_size) reject(kRules["frame.text_too_long"], bad_block);
    if (record[1] > record[0]) reject(kRules["frame.payload_too_long"], bad_block);
    return BlockInfo{.text_offset = report_.text_offset,
                     .text_size = record[0],
                     .payload_offset = input_.offset(),
                     .payload_size = record[1],
                     .checksum = record[2]};
  }

  // §3.2. A damaged raw stream may well be the valid stream of another text, so only the checksum
  // can tell that the text is right.
  Bytes read_payload(const FrameHeader& header, const BlockInfo& block) {
    enter(Part::payload);
    const Bytes payload = read(block.payload_size);
    Bytes text = block.stored()  ? payload
                 : version_ == 1 ? decode_stream(header.codec, block, payload)
                                 : decode_primed(header, block, payload);
    if (checksum(text) != block.checksum) reject(kRules["frame.wrong_checksum"], bad_checksum);
    return text;
  }

  // §6. The codec's own error stands, and the frame adds where in the file it was found.
  Bytes decode_stream(const Codec& codec, const BlockInfo& block, ByteView stream) const {
    Bytes text;
    try {
      if (hooks_.frame.decode_block) {
        hooks_.frame.decode_block(codec, block, stream, text);
      } else {
        reference::decode_raw(codec, stream, block.text_size, text);
      }
    } catch (const Violation& violation) {
      throw Damaged<Violation>(violation.code(), place_, violation.section());
    }
    return text;
  }

  // §3.2. A message holds the size of its text, which must be the one in the record.
  Bytes decode_primed(const FrameHeader& header, const BlockInfo& block, ByteView message) const {
    const Priming priming{header.codec, sample_.value_or(ByteView()), header.block_size};
    Bytes text;
    try {
      if (hooks_.decode_block) {
        hooks_.decode_block(priming, block, message, text);
      } else {
        decode_message(priming, message, block.text_size, text);
      }
    } catch (const Violation& violation) {
      if (violation.code() == too_large)
        reject(kDictionaryRules["frame.message_too_long"], trailing_data);
      throw Damaged<Violation>(violation.code(), place_, violation.section());
    }
    if (text.size() < block.text_size)
      reject(kDictionaryRules["frame.message_too_short"], truncated);
    return text;
  }

  // §4.1. Programs such as tar fill up their output with zeros. The magic does not start with one.
  void skip_padding() {
    report_.apply_if(input_.next_is(0), kRules["frame.padding"]);
    while (input_.next_is(0)) read(1);
  }

  // §1.2. The first byte tells the length of the body, and the check follows that.
  Numbers read_record(const Rule& if_broken, ErrorCode code) {
    const std::size_t length = read(1).front();
    const std::optional<Numbers> record = chain_.read(read(length + RecordChain::kCheckSize));
    if (!record) reject(if_broken, code);
    return *record;
  }

  // §6. Every part that is read is due, so the end of the file is a fault.
  Bytes read(std::uint64_t count) {
    Bytes bytes = input_.read_up_to(count);
    report_.file_offset = input_.offset();
    if (bytes.size() < count) reject(kRules["frame.truncated"], truncated);
    return bytes;
  }

  void enter(Part part) {
    place_.part = part;
    place_.offset = input_.offset();
  }

  // For a file that is damaged.
  [[noreturn]] void reject(const Rule& rule, ErrorCode code) const {
    report_.apply(rule);
    throw Damaged<Violation>(code, place_, rule.section);
  }

  // For a file that may be sound, but is not one that we can read.
  [[noreturn]] void refuse(const Rule& rule, ErrorCode code, const std::string& cause = "") const {
    report_.apply(rule);
    throw cause.empty() ? Violation(code, rule.section) : Violation(code, rule.section, cause);
  }

  Input input_;
  const Sink& text_;
  Sample sample_;
  with_dictionary::Hooks hooks_;
  Report report_;
  int version_ = 1;
  RecordChain chain_;
  DamagePlace place_;
};

}  // namespace
}  // namespace frame

void with_hook::compress(const Source& text, const Sink& frame, std::optional<ByteView> sample,
                         const Codec& codec, std::uint64_t block_size,
                         const EncodeBlock& encode_block, const RuleListener& on_rule) {
  if (sample) {
    require_primable(codec.info());
    require_sample_size(sample->size());
  }
  require_block_size(block_size);
  frame::encode(text, frame, codec, block_size, sample, encode_block, {on_rule});
}

void with_rules::compress(const Source& text, const Sink& frame, const Codec& codec,
                          std::uint64_t block_size, const RuleListener& on_rule) {
  const auto encode_block = [](const FrameHeader& header, ByteView block) {
    return reference::encode_raw(header.codec, block);
  };
  with_hook::compress(text, frame, std::nullopt, codec, block_size, encode_block, on_rule);
}

void with_rules::decompress(const Source& frames, const Sink& text, const FrameHooks& hooks,
                            const RuleListener& on_rule) {
  frame::Decoder(frames, text, std::nullopt, {hooks}, on_rule).decode_file();
}

void compress(const Source& text, const Sink& frame, const Codec& codec, std::uint64_t block_size) {
  with_rules::compress(text, frame, codec, block_size, {});
}

void decompress(const Source& frames, const Sink& text, const FrameHooks& hooks) {
  with_rules::decompress(frames, text, hooks, {});
}

void decompress_first_frame(const Source& frames, const Sink& text, const FrameHooks& hooks) {
  frame::Decoder(frames, text, std::nullopt, {hooks}, {}).decode_frame();
}

Rules frame_rules() { return rules_in(frame::kRules); }

void with_dictionary::compress(const Source& text, const Sink& frame, ByteView sample,
                               const Codec& codec, std::uint64_t block_size,
                               const RuleListener& on_rule) {
  const auto encode_block = [sample](const FrameHeader& header, ByteView block) {
    return encode_message({header.codec, sample, header.block_size}, block);
  };
  with_hook::compress(text, frame, sample, codec, block_size, encode_block, on_rule);
}

void with_dictionary::decompress(const Source& frames, const Sink& text, ByteView sample,
                                 const Hooks& hooks, const RuleListener& on_rule) {
  require_sample_size(sample.size());
  frame::Decoder(frames, text, sample, hooks, on_rule).decode_file();
}

void with_dictionary::decompress_first_frame(const Source& frames, const Sink& text,
                                             ByteView sample, const Hooks& hooks) {
  require_sample_size(sample.size());
  frame::Decoder(frames, text, sample, hooks, {}).decode_frame();
}

Rules with_dictionary::frame_rules() { return rules_in(frame::kRules, frame::kDictionaryRules); }

}  // namespace pmzip::reference
