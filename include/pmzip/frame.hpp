#pragma once

#include <cstdint>

#include "pmzip/codec.hpp"

namespace pmzip {

struct FrameHeader {
  Codec codec;
  /// No block of the frame has more text than this.
  std::uint64_t block_size = 0;
};

/// Offsets count from the start of the file, and of its whole text.
struct BlockInfo {
  std::uint64_t text_offset = 0;
  std::uint64_t text_size = 0;
  std::uint64_t payload_offset = 0;
  std::uint64_t payload_size = 0;
  /// The XXH3 of the text.
  std::uint64_t checksum = 0;

  bool stored() const { return payload_size == text_size; }
};

struct FrameInfo {
  FrameHeader header;
  std::uint64_t blocks = 0;
  std::uint64_t text_size = 0;
  /// From the magic number to the end record.
  std::uint64_t frame_size = 0;
};

}  // namespace pmzip
