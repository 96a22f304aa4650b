#include "optimized/formats/frame_records.hpp"

#include <xxhash.h>

#include <algorithm>

namespace pmzip::optimized {
namespace {

constexpr std::array<std::uint8_t, 5> kSignature{0x89, 0x50, 0x4D, 0x5A, 0x01};
constexpr std::size_t kVersionPlace = 4;
constexpr std::size_t kCheckBytes = 4;

// Gives no numbers if any is invalid.
std::vector<std::uint64_t> split_numbers(ByteView body) {
  std::vector<std::uint64_t> numbers;
  unsigned shift = 0;
  for (const std::uint8_t byte : body) {
    if (shift == 0) numbers.push_back(0);
    const bool overlong = shift != 0 && byte == 0;
    if (overlong || (shift == 63 && byte > 1)) return {};
    numbers.back() |= std::uint64_t{byte & 0x7FU} << shift;
    shift = (byte & 0x80) != 0 ? shift + 7 : 0;
  }
  if (shift != 0) return {};
  return numbers;
}

Codec codec_of(std::uint64_t number, std::span<const std::uint64_t> values) {
  for (const CodecInfo& info : codecs()) {
    if (info.number != number) continue;
    if (values.size() < info.settings.size()) throw Error(ErrorCode::bad_header);
    try {
      return Codec(info, values);
    } catch (const Error&) {
      throw Error(ErrorCode::unsupported_setting);
    }
  }
  throw Error(ErrorCode::unsupported_codec,
              "codec number " + std::to_string(number) + " needs a later release of pmzip");
}

}  // namespace

std::uint64_t text_checksum(ByteView text) { return XXH3_64bits(text.data(), text.size()); }

void RecordWriter::header(const FrameHeader& header, Bytes& out) {
  for (const std::uint8_t byte : kSignature) out.push_back(byte);
  std::vector<std::uint64_t> numbers(2 + header.codec.values().size());
  numbers[0] = header.codec.info().number;
  numbers[1] = header.block_size;
  std::ranges::copy(header.codec.values(), numbers.begin() + 2);
  record(numbers, out);
}

void RecordWriter::block(const BlockInfo& block, Bytes& out) {
  text_size_ += block.text_size;
  record(std::array{block.text_size, block.payload_size, block.checksum}, out);
}

void RecordWriter::end(Bytes& out) { record(std::array{std::uint64_t{0}, text_size_}, out); }

void RecordWriter::record(std::span<const std::uint64_t> numbers, Bytes& out) {
  const std::size_t start = out.size();
  out.push_back(0);
  for (std::uint64_t rest : numbers) {
    do {
      out.push_back(static_cast<std::uint8_t>((rest & 0x7F) | (rest > 0x7F ? 0x80 : 0)));
      rest >>= 7;
    } while (rest != 0);
  }
  out[start] = static_cast<std::uint8_t>(out.size() - start - 1);
  seed_ = XXH3_64bits_withSeed(&out[start], out.size() - start, seed_);
  for (const int shift : {0, 8, 16, 24}) out.push_back(static_cast<std::uint8_t>(seed_ >> shift));
}

RecordParser::Event RecordParser::feed(ByteView bytes) {
  offset_ += bytes.size();
  if (part_ == Part::magic) {
    take_magic(bytes.front());
    return Event::none;
  }
  std::ranges::copy(bytes, record_.begin() + held_);
  held_ += bytes.size();
  part_size_ = 1 + record_[0] + kCheckBytes;
  if (held_ < part_size_) return Event::none;

  const std::vector<std::uint64_t> numbers = open_record();
  held_ = 0;
  part_size_ = 1;
  return part_ == Part::header ? take_header(numbers) : take_block_or_end(numbers);
}

void RecordParser::take_magic(std::uint8_t byte) {
  if (byte != kSignature[place_]) {
    if (place_ != kVersionPlace) {
      throw Error(frame_offset_ == 0 ? ErrorCode::not_pmz : ErrorCode::trailing_data);
    }
    throw Error(ErrorCode::unsupported_version,
                "format version " + std::to_string(byte) + " needs a later release of pmzip");
  }
  if (++place_ < kSignature.size()) return;
  place_ = 0;
  seed_ = 0;
  part_ = Part::header;
}

std::vector<std::uint64_t> RecordParser::open_record() {
  const std::size_t hashed = held_ - kCheckBytes;
  seed_ = XXH3_64bits_withSeed(record_.data(), hashed, seed_);
  std::uint32_t check = 0;
  for (std::size_t place = held_; place > hashed; --place) check = check << 8 | record_[place - 1];
  if (check != static_cast<std::uint32_t>(seed_)) return {};
  return split_numbers({record_.data() + 1, hashed - 1});
}

RecordParser::Event RecordParser::take_header(std::span<const std::uint64_t> numbers) {
  if (numbers.size() < 2 || numbers[1] == 0) throw Error(ErrorCode::bad_header);
  frame_ = {.header = {codec_of(numbers[0], numbers.subspan(2)), numbers[1]}};
  if (numbers[1] > kMaxRawSize) throw Error(ErrorCode::unsupported_setting);
  part_ = Part::block;
  return Event::header;
}

RecordParser::Event RecordParser::take_block_or_end(std::span<const std::uint64_t> numbers) {
  if (numbers.empty()) throw Error(ErrorCode::bad_block);
  const std::uint64_t text_size = numbers[0];
  if (text_size == 0) {
    if (numbers.size() != 2 || numbers[1] != frame_.text_size) {
      throw Error(ErrorCode::bad_end_record);
    }
    frame_.frame_size = offset_ - frame_offset_;
    frame_offset_ = offset_;
    part_ = Part::magic;
    return Event::end;
  }
  if (numbers.size() != 3 || text_size > frame_.header.block_size || numbers[1] > text_size) {
    throw Error(ErrorCode::bad_block);
  }
  block_ = {block_.text_offset + block_.text_size, text_size, offset_, numbers[1], numbers[2]};
  offset_ += block_.payload_size;
  frame_.text_size += text_size;
  ++frame_.blocks;
  return Event::block;
}

}  // namespace pmzip::optimized
