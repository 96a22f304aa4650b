#include "optimized/formats/frame_records.hpp"

#include <xxhash.h>

#include <algorithm>
#include <string>
#include <vector>

#include "common/damage.hpp"
#include "common/priming.hpp"

namespace pmzip::optimized {
namespace {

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

std::uint64_t record_hash(ByteView record, std::uint64_t seed) {
  return XXH3_64bits_withSeed(record.data(), record.size() - kCheckBytes, seed);
}

std::uint32_t stored_check(ByteView record) {
  std::uint32_t check = 0;
  for (const std::uint32_t byte : record.last(kCheckBytes)) check = check >> 8 | byte << 24;
  return check;
}

std::span<std::uint64_t> split_numbers(ByteView record, std::span<std::uint64_t> room) {
  std::size_t count = 0;
  unsigned shift = 0;
  for (const std::uint8_t byte : record.subspan(1, record.size() - record_size(0))) {
    if (shift == 0) {
      if (count == room.size()) return {};
      room[count++] = 0;
    }
    const bool overlong = shift != 0 && byte == 0;
    if (overlong || (shift == 63 && byte > 1)) return {};
    room[count - 1] |= std::uint64_t{byte & 0x7FU} << shift;
    shift = (byte & 0x80) != 0 ? shift + 7 : 0;
  }
  return room.first(shift == 0 ? count : 0);
}

Header header_of(Version version, std::span<const std::uint64_t> numbers) {
  const std::size_t place = block_size_place(version);
  if (numbers.size() <= place || numbers[place] == 0) throw Error(ErrorCode::bad_header);
  Header header{{codec_of(numbers[place - 1], numbers.subspan(place + 1)), numbers[place]}};
  if (header.block_size > kMaxRawSize) throw Error(ErrorCode::unsupported_setting);
  if (version == Version::plain) return header;
  if (!is_primable(header.codec.info())) {
    throw Error(
        ErrorCode::unsupported_codec,
        std::string(header.codec.name()) + " with a dictionary needs a later release of pmzip");
  }
  if (numbers[0] > kMaxSampleSize) throw Error(ErrorCode::unsupported_setting);
  header.dictionary = {numbers[0], numbers[1]};
  return header;
}

void RecordWriter::header(const Header& header, Bytes& out) {
  const Version version = header.dictionary ? Version::primed : Version::plain;
  for (const std::uint8_t byte : kMagic) out.push_back(byte);
  out.push_back(static_cast<std::uint8_t>(version));
  const std::size_t place = block_size_place(version);
  std::vector<std::uint64_t> numbers(place + 1 + header.codec.values().size());
  if (header.dictionary) {
    numbers[0] = header.dictionary->size;
    numbers[1] = header.dictionary->hash;
  }
  numbers[place - 1] = header.codec.info().number;
  numbers[place] = header.block_size;
  std::ranges::copy(header.codec.values(), numbers.data() + place + 1);
  seed_ = header_seed(version);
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
  if (part_ == Part::magic) {
    if (skip_padding(bytes) == 0) take_magic(bytes.front());
    return Event::none;
  }
  offset_ += bytes.size();
  std::ranges::copy(bytes, record_.begin() + held_);
  held_ += bytes.size();
  part_size_ = record_size(record_[0]);
  if (held_ < part_size_) return Event::none;

  const ByteView record(record_.data(), held_);
  held_ = 0;
  part_size_ = 1;
  seed_ = record_hash(record, seed_);
  std::array<std::uint64_t, kLongestBody> room;
  // A broken record counts as one without numbers, which is valid nowhere.
  std::span<const std::uint64_t> numbers;
  if (stored_check(record) == static_cast<std::uint32_t>(seed_)) {
    numbers = split_numbers(record, room);
  }
  const Event event = part_ == Part::header ? take_header(numbers) : take_block_or_end(numbers);
  record_start_ = offset_;
  return event;
}

std::size_t RecordParser::skip_padding(ByteView bytes) {
  if (!between_frames()) return 0;
  const std::size_t zeros =
      std::ranges::find_if(bytes, [](std::uint8_t byte) { return byte != 0; }) - bytes.begin();
  offset_ += zeros;
  return zeros;
}

void RecordParser::throw_truncated(bool in_payload) const {
  // Nothing shows that an empty file ever was a pmz file.
  if (offset_ == 0) throw Error(ErrorCode::truncated);
  if (in_payload) throw Damaged<>(ErrorCode::truncated, payload_place());
  reject(ErrorCode::truncated,
         part_ == Part::block ? DamagePlace::Part::record : DamagePlace::Part::header);
}

DamagePlace RecordParser::payload_place() const {
  return {DamagePlace::Part::payload, whole_frames_ + 1, blocks_, block_.payload_offset};
}

void RecordParser::reject(ErrorCode code, DamagePlace::Part part) const {
  throw Damaged<>(code, {.part = part,
                         .frame = whole_frames_ + (part == DamagePlace::Part::after_frame ? 0 : 1),
                         .block = blocks_ + 1,
                         .offset = part_ == Part::block ? record_start_ : frame_start_});
}

void RecordParser::take_magic(std::uint8_t byte) {
  if (matched_ == 0) frame_start_ = offset_;
  if (matched_ == kMagic.size()) {
    if (!is_version(byte)) {
      throw Error(ErrorCode::unsupported_version,
                  "format version " + std::to_string(byte) + " needs a later release of pmzip");
    }
  } else if (byte != kMagic[matched_]) {
    if (whole_frames_ == 0) throw Error(ErrorCode::not_pmz);
    reject(ErrorCode::trailing_data, DamagePlace::Part::after_frame);
  }
  ++offset_;
  if (++matched_ < kSignatureSize) return;
  matched_ = 0;
  version_ = Version{byte};
  seed_ = header_seed(version_);
  part_ = Part::header;
}

RecordParser::Event RecordParser::take_header(std::span<const std::uint64_t> numbers) {
  try {
    const Header header = header_of(version_, numbers);
    frame_ = {.header = {header.codec, header.block_size}};
    dictionary_ = header.dictionary;
  } catch (const Error& error) {
    // The other errors come from a file of a later release, which is not damaged.
    if (error.code() != ErrorCode::bad_header) throw;
    reject(error.code(), DamagePlace::Part::header);
  }
  part_ = Part::block;
  return Event::header;
}

RecordParser::Event RecordParser::take_block_or_end(std::span<const std::uint64_t> numbers) {
  if (!numbers.empty() && numbers[0] == 0) {
    if (numbers.size() != 2 || numbers[1] != frame_.text_size) {
      reject(ErrorCode::bad_end_record, DamagePlace::Part::end_record);
    }
    frame_.frame_size = offset_ - frame_start_;
    frame_end_ = offset_;
    ++whole_frames_;
    part_ = Part::magic;
    return Event::end;
  }
  if (numbers.size() != 3 || numbers[0] > frame_.header.block_size || numbers[1] > numbers[0]) {
    reject(ErrorCode::bad_block, DamagePlace::Part::record);
  }
  block_ = {block_.text_offset + block_.text_size, numbers[0], offset_, numbers[1], numbers[2]};
  offset_ += block_.payload_size;
  frame_.text_size += block_.text_size;
  ++frame_.blocks;
  ++blocks_;
  return Event::block;
}

}  // namespace pmzip::optimized
