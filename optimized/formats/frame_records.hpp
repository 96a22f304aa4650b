#pragma once

// The parts of a frame around the payloads: spec/frame.md.

#include <array>
#include <cstdint>

#include "pmzip/frame.hpp"

namespace pmzip::optimized {

inline constexpr std::size_t kLongestRecord = 1 + 255 + 4;

std::uint64_t text_checksum(ByteView text);

// Appends the parts of one frame, in order, to the buffers that it is given.
class RecordWriter {
 public:
  void header(const FrameHeader& header, Bytes& out);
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
  // Takes at most `wanted()` bytes. Throws an Error at a fault.
  Event feed(ByteView bytes);
  // Whether the file may end here.
  bool between_frames() const { return part_ == Part::magic && place_ == 0 && offset_ != 0; }

  // Valid from the first `header` event on.
  const FrameInfo& frame() const { return frame_; }
  const BlockInfo& block() const { return block_; }

 private:
  enum class Part { magic, header, block };

  void take_magic(std::uint8_t byte);
  std::vector<std::uint64_t> open_record();
  Event take_header(std::span<const std::uint64_t> numbers);
  Event take_block_or_end(std::span<const std::uint64_t> numbers);

  Part part_ = Part::magic;
  std::size_t place_ = 0;  // in the magic and version
  std::array<std::uint8_t, kLongestRecord> record_{};
  std::size_t held_ = 0;
  std::size_t part_size_ = 1;
  std::uint64_t seed_ = 0;
  std::uint64_t offset_ = 0;
  std::uint64_t frame_offset_ = 0;
  FrameInfo frame_{{Codec(codecs().front())}};
  BlockInfo block_;
};

}  // namespace pmzip::optimized
