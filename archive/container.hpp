#pragma once

// What the two formats have in common, inside this layer.

#include <lzma.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "archive/archive.hpp"

namespace pmzip::archive {

// About what the directory takes in memory for each entry, with its block and a usual name.
inline constexpr std::uint64_t kMemoryPerEntry = 512;

// Pass the CRC of the earlier bytes to go on from them.
inline std::uint32_t crc_of(ByteView bytes, std::uint32_t earlier = 0) {
  return lzma_crc32(bytes.data(), bytes.size(), earlier);
}

// An open archive. The entries of a block lie end to end and in order, and only one that is alone
// in its block can be empty.
class Container {
 public:
  virtual ~Container() = default;
  virtual Source stream_of(std::size_t block) const = 0;

  std::vector<Entry> entries;
  std::vector<Block> blocks;
};

inline Error refuse_method(const std::string& method) {
  return {ErrorCode::unsupported_codec, "the method is " + method + ", and only PPMd is supported"};
}

inline Error refuse_encryption(const std::string& cipher) {
  return {ErrorCode::unsupported_feature,
          "the data is encrypted with " + cipher + ", and encryption is not supported"};
}

struct Totals {
  std::uint64_t size = 0;
  std::uint32_t crc = 0;
  std::uint64_t packed_size = 0;
};

// The one file of an archive that is being written.
struct Payload {
  // Set if they are known before `pack` has run, as they always are for an empty text.
  std::optional<Totals> totals;
  // Gives the stream to the sink.
  std::function<Totals(const Sink&)> pack;
};

// The targets here can rewrite.

namespace seven_zip {
std::unique_ptr<Container> open(File file, std::uint64_t memory_limit);
void write(const Codec& codec, const Label& label, const Payload& payload, const Target& target);
}  // namespace seven_zip

namespace zip {
std::unique_ptr<Container> open(File file, std::uint64_t memory_limit);
void write(const Label& label, const Payload& payload, const Target& target);
}  // namespace zip

}  // namespace pmzip::archive
