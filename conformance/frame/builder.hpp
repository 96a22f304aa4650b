#pragma once

#include <cstdint>
#include <string_view>

#include "reference/formats/frame_record.hpp"

namespace pmzip::conformance {

// The XXH3 of a block's text or of a sample.
std::uint64_t frame_checksum(ByteView bytes);

// Builds a frame part by part, with good hashes on whatever it is given.
class FrameBuilder {
 public:
  explicit FrameBuilder(std::uint8_t version = 1);

  FrameBuilder& append(ByteView bytes);
  FrameBuilder& record(const reference::Numbers& numbers) { return append(chain_.write(numbers)); }
  FrameBuilder& body(const Bytes& bytes) { return append(chain_.seal(bytes)); }
  // Of the codec lz77, in version 1.
  FrameBuilder& header(std::uint64_t block_size = 20);
  FrameBuilder& block(std::string_view text, ByteView payload);
  FrameBuilder& stored(std::string_view text) { return block(text, bytes_of(text)); }
  // The chain moves on as if the block were there.
  FrameBuilder& lost(std::string_view text);
  Bytes end(std::uint64_t size) { return record({0, size}).bytes(); }
  Bytes bytes() const { return bytes_; }

 private:
  Bytes bytes_;
  reference::RecordChain chain_;
};

}  // namespace pmzip::conformance
