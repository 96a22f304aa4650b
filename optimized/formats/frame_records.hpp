#pragma once

// The parts of a frame around the payloads: spec/frame.md.

#include <array>
#include <cstdint>
#include <optional>

#include "pmzip/damage.hpp"
#include "pmzip/dictionary_id.hpp"
#include "pmzip/frame.hpp"

namespace pmzip::optimized {

inline constexpr std::array<std::uint8_t, 4> kMagic{0x89, 0x50, 0x4D, 0x5A};
// The magic and the version.
inline constexpr std::size_t kSignatureSize = kMagic.size() + 1;

enum class Version : std::uint8_t { plain = 1, primed = 2 };
inline constexpr std::array kVersions{Version::plain, Version::primed};

constexpr bool is_version(std::uint8_t byte) { return byte == 1 || byte == 2; }
constexpr std::uint64_t header_seed(Version version) { return version == Version::plain ? 0 : 2; }

inline constexpr std::size_t kLongestBody = 255;
inline constexpr std::size_t kCheckBytes = 4;

// Of the record that starts with the byte `length`.
constexpr std::size_t record_size(std::size_t length) { return 1 + length + kCheckBytes; }
inline constexpr std::size_t kLongestRecord = record_size(kLongestBody);

std::uint64_t text_checksum(ByteView text);

// These three take a whole record, from its length byte to its check.
std::uint64_t record_hash(ByteView record, std::uint64_t seed);
std::uint32_t stored_check(ByteView record);
// Returns the start of `room`, which is empty if a number is invalid or there are too many.
std::span<std::uint64_t> split_numbers(ByteView record, std::span<std::uint64_t> room);

// All that a header says. The public FrameHeader has no place for the dictionary.
struct Header : FrameHeader {
  std::optional<DictionaryId> dictionary;
};

// Where B stands among a header's numbers.
constexpr std::size_t block_size_place(Version version) {
  return version == Version::plain ? 1 : 3;
}

// Throws `bad_header`, `unsupported_codec` or `unsupported_setting`.
Header header_of(Version version, std::span<const std::uint64_t> numbers);

// Appends the parts of one frame, in order, to the buffers that it is given.
class RecordWriter {
 public:
  void header(const Header& header, Bytes& out);
  void block(const BlockInfo& block, Bytes& out);
  void end(Bytes& out);

 private:
  void record(std::span<const std::uint64_t> numbers, Bytes& out);

  std::uint64_t seed_ = 0;
  std::uint64_t text_size_ = 0;
};

// Follows the frames of a file without ever asking for a byte past the current part. After a
// `block` event, the caller takes the payload itself.
class RecordParser {
 public:
  enum class Event { none, header, block, end };

  // How many bytes the current part still needs: at least 1.
  std::size_t wanted() const { return part_size_ - held_; }
  // Takes from 1 to `wanted()` bytes. Throws an Error at a fault.
  Event feed(ByteView bytes);
  // Takes all the padding that `bytes` start with, faster than `feed`, and returns its size.
  std::size_t skip_padding(ByteView bytes);

  // Whether the file may end here.
  bool between_frames() const { return part_ == Part::magic && matched_ == 0 && offset_ != 0; }
  bool in_padding() const { return between_frames() && offset_ != frame_end_; }
  // For a file that ends anywhere else, or in the payload of the last `block` event.
  [[noreturn]] void throw_truncated(bool in_payload) const;
  // Counts the whole payload from its `block` event on.
  std::uint64_t offset() const { return offset_; }

  // Valid from the first `header` event on.
  const FrameInfo& frame() const { return frame_; }
  Header header() const { return {frame_.header, dictionary_}; }
  const BlockInfo& block() const { return block_; }
  DamagePlace payload_place() const;

 private:
  enum class Part { magic, header, block };

  void take_magic(std::uint8_t byte);
  Event take_header(std::span<const std::uint64_t> numbers);
  Event take_block_or_end(std::span<const std::uint64_t> numbers);
  [[noreturn]] void reject(ErrorCode code, DamagePlace::Part part) const;

  Part part_ = Part::magic;
  std::size_t matched_ = 0;  // bytes of the signature
  std::array<std::uint8_t, kLongestRecord> record_{};
  std::size_t held_ = 0;
  std::size_t part_size_ = 1;
  Version version_ = Version::plain;
  std::uint64_t seed_ = 0;

  std::uint64_t offset_ = 0;
  std::uint64_t frame_start_ = 0;
  std::uint64_t record_start_ = 0;
  std::uint64_t frame_end_ = 0;  // of the last whole frame
  std::uint64_t whole_frames_ = 0;
  std::uint64_t blocks_ = 0;
  FrameInfo frame_{{Codec(codecs().front())}};
  std::optional<DictionaryId> dictionary_;
  BlockInfo block_;
};

}  // namespace pmzip::optimized
