#include "common/settings/csd.hpp"

#include "optimized/algorithms.hpp"
#include "optimized/lzw/decoder.hpp"
#include "optimized/lzw/encoder.hpp"

namespace pmzip::optimized {
namespace {

// csd §3: lzw-pm with the context of order 1 alone, and the phased code.
constexpr lzw::Orders kOrderOne{.top = 1, .bottom = 1};
constexpr bool kFlat = false;
using Encoder = lzw::Encoder<kOrderOne>;
using Decoder = lzw::Decoder<kOrderOne>;

}  // namespace

Bytes encode_csd(const Codec& codec, ByteView text, Checkpoints& checkpoints) {
  return Encoder(settings::Csd(codec).entries, kFlat, text).encode(checkpoints);
}

void decode_csd(const Codec& codec, ByteView stream, std::span<std::uint8_t> text,
                Checkpoints& checkpoints) {
  Decoder(settings::Csd(codec).entries, kFlat, text).decode(stream, checkpoints);
}

std::uint64_t csd_memory(const Codec& codec, std::uint64_t size) {
  const lzw::Capacity capacity(kOrderOne, settings::Csd(codec).entries, size);
  return std::max(Encoder::memory(capacity), Decoder::memory(capacity));
}

}  // namespace pmzip::optimized
