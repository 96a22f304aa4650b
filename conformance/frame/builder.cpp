#include "conformance/frame/builder.hpp"

#include <xxhash.h>

#include "pmzip/codec.hpp"

namespace pmzip::conformance {

std::uint64_t frame_checksum(ByteView bytes) { return XXH3_64bits(bytes.data(), bytes.size()); }

FrameBuilder::FrameBuilder(std::uint8_t version)
    : bytes_{0x89, 'P', 'M', 'Z', version}, chain_(version) {}

FrameBuilder& FrameBuilder::append(ByteView bytes) {
  for (const std::uint8_t byte : bytes) bytes_.push_back(byte);
  return *this;
}

FrameBuilder& FrameBuilder::header(std::uint64_t block_size) {
  const Codec codec = Codec::parse("lz77");
  return record({codec.info().number, block_size, codec.values()[0]});
}

FrameBuilder& FrameBuilder::block(std::string_view text, ByteView payload) {
  return record({text.size(), payload.size(), frame_checksum(bytes_of(text))}).append(payload);
}

FrameBuilder& FrameBuilder::lost(std::string_view text) {
  const std::size_t size = bytes_.size();
  stored(text).bytes_.resize(size);
  return *this;
}

}  // namespace pmzip::conformance
