#pragma once

// Short texts and frames, and ways to cut them up, for the tests of the library.

#include <gmock/gmock.h>

#include <algorithm>
#include <initializer_list>
#include <vector>

#include "conformance/sample_text.hpp"
#include "pmzip/pmzip.hpp"

namespace pmzip::test {

using testing::HasSubstr;
using testing::ThrowsMessage;

inline Bytes prose(std::size_t size) { return sample_text(conformance::TextKind::prose, size); }

inline CompressOptions small_blocks(unsigned threads = 1) {
  return {.codec = Codec::parse("lzw"), .block_size = 500, .threads = threads};
}

inline auto fails_with(const char* message) { return ThrowsMessage<Error>(HasSubstr(message)); }

inline Bytes joined(std::initializer_list<ByteView> parts) {
  Bytes whole;
  for (const ByteView part : parts) whole.insert(whole.end(), part.begin(), part.end());
  return whole;
}

inline Bytes slice(ByteView bytes, std::size_t start, std::size_t size) {
  return joined({bytes.subspan(start, size)});
}

inline Source in_pieces(ByteView bytes, std::size_t piece) {
  return [piece, whole = source_of(bytes)](std::span<std::uint8_t> space) {
    return whole(space.first(std::min(piece, space.size())));
  };
}

inline std::vector<BlockInfo> blocks_of(ByteView frames) {
  std::vector<BlockInfo> blocks;
  const auto note = [&](const FrameHeader&, const BlockInfo& block) { blocks.push_back(block); };
  list_frames(source_of(frames), {.on_block = note});
  return blocks;
}

inline std::size_t end_of(const BlockInfo& block) {
  return block.payload_offset + block.payload_size;
}

}  // namespace pmzip::test
