// spec/frame.md

#include <xxhash.h>

#include <algorithm>
#include <array>

#include "common/limits.hpp"
#include "pmzip/reference_frame.hpp"
#include "reference/formats/frame_record.hpp"
#include "reference/rule_list.hpp"

namespace pmzip::reference {
namespace {

// §2.1
constexpr std::array<std::uint8_t, 4> kMagic{0x89, 'P', 'M', 'Z'};
constexpr std::array<std::uint8_t, 1> kVersion{1};

std::uint64_t checksum(ByteView text) { return XXH3_64bits(text.data(), text.size()); }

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

  Bytes read_up_to(std::uint64_t count) {
    Bytes bytes;
    for (; bytes.size() < count && !at_end(); unread_ = unread_.subspan(1), ++offset_) {
      bytes.push_back(unread_.front());
    }
    return bytes;
  }

  // §6
  Bytes read(std::uint64_t count) {
    Bytes bytes = read_up_to(count);
    if (bytes.size() < count) throw Violation(ErrorCode::truncated, "frame 6");
    return bytes;
  }

 private:
  const Source& source_;
  Bytes buffer_ = Bytes(4096);
  ByteView unread_;
  bool ended_ = false;
  std::uint64_t offset_ = 0;
};

// §1.2. A broken record reads as an empty one, which is valid nowhere.
Numbers read_record(Input& input, RecordChain& chain) {
  const std::size_t length = input.read(1).front();
  return chain.read(input.read(length + RecordChain::kCheckSize)).value_or(Numbers{});
}

// §2.1
void read_magic_and_version(Input& input) {
  const ErrorCode foreign = input.offset() == 0 ? ErrorCode::not_pmz : ErrorCode::trailing_data;
  for (const std::uint8_t byte : kMagic) {
    if (input.read(1).front() != byte) throw Violation(foreign, "frame 2.1");
  }
  if (input.read(1).front() != kVersion.front()) {
    throw Violation(ErrorCode::unsupported_version, "frame 2.1");
  }
}

// §2.2
FrameHeader parse_header(const Numbers& record) {
  if (record.size() < 2 || record[1] == 0) throw Violation(ErrorCode::bad_header, "frame 2.2");
  const auto info = std::ranges::find(codecs(), record[0], &CodecInfo::number);
  if (info == codecs().end()) throw Violation(ErrorCode::unsupported_codec, "frame 2.2");

  const Numbers settings(record.begin() + 2, record.end());
  if (settings.size() < info->settings.size()) throw Violation(ErrorCode::bad_header, "frame 2.2");
  const auto in_range = [](std::uint64_t value, const SettingInfo& setting) {
    return setting.min <= value && value <= setting.max;
  };
  if (!std::equal(settings.begin(), settings.end(), info->settings.begin(), info->settings.end(),
                  in_range) ||
      record[1] > kMaxRawSize) {
    throw Violation(ErrorCode::unsupported_setting, "frame 2.2");
  }
  return {Codec(*info, settings), record[1]};
}

// §3.2
Bytes decode_payload(const Codec& codec, const BlockInfo& block, const Bytes& payload,
                     const FrameHooks& hooks) {
  Bytes text;
  if (block.stored()) {
    text = payload;
  } else if (hooks.decode_block) {
    hooks.decode_block(codec, block, payload, text);
  } else {
    decode_raw(codec, payload, block.text_size, text);
  }
  if (checksum(text) != block.checksum) throw Violation(ErrorCode::bad_checksum, "frame 3.2");
  return text;
}

// §6. Returns the size of the frame's text.
std::uint64_t decode_frame(Input& input, std::uint64_t text_offset, const Sink& text,
                           const FrameHooks& hooks) {
  RecordChain chain;
  read_magic_and_version(input);
  const FrameHeader header = parse_header(read_record(input, chain));
  if (hooks.on_header) hooks.on_header(header);

  for (std::uint64_t total = 0;;) {
    const Numbers record = read_record(input, chain);
    if (record == Numbers{0, total}) return total;
    if (!record.empty() && record[0] == 0) throw Violation(ErrorCode::bad_end_record, "frame 4");
    if (record.size() != 3 || record[0] > header.block_size || record[1] > record[0]) {
      throw Violation(ErrorCode::bad_block, "frame 3.1");
    }
    const BlockInfo block{.text_offset = text_offset + total,
                          .text_size = record[0],
                          .payload_offset = input.offset(),
                          .payload_size = record[1],
                          .checksum = record[2]};
    text(decode_payload(header.codec, block, input.read(block.payload_size), hooks));
    total += block.text_size;
  }
}

}  // namespace

// §5
void compress(const Source& text, const Sink& frame, const Codec& codec, std::uint64_t block_size) {
  require_block_size(block_size);
  Input input(text);
  RecordChain chain;
  Bytes block = input.read_up_to(block_size);

  Numbers header{codec.info().number, std::max<std::uint64_t>(block.size(), 1)};
  for (const std::uint64_t value : codec.values()) header.push_back(value);
  frame(kMagic);
  frame(kVersion);
  frame(chain.write(header));

  std::uint64_t total = 0;
  for (; !block.empty(); block = input.read_up_to(block_size)) {
    const Bytes stream = encode_raw(codec, block);
    const Bytes& payload = stream.size() < block.size() ? stream : block;
    frame(chain.write({block.size(), payload.size(), checksum(block)}));
    frame(payload);
    total += block.size();
  }
  frame(chain.write({0, total}));
}

void decompress(const Source& frames, const Sink& text, const FrameHooks& hooks) {
  Input input(frames);
  std::uint64_t text_offset = 0;
  do {
    text_offset += decode_frame(input, text_offset, text, hooks);
  } while (!input.at_end());
}

Rules frame_rules() { return rules_in(); }

}  // namespace pmzip::reference
