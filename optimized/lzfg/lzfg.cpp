#include "optimized/algorithms.hpp"
#include "optimized/lzfg/decoder.hpp"
#include "optimized/lzfg/encoder.hpp"

namespace pmzip::optimized {

Bytes encode_lzfg(const Codec& codec, ByteView text) {
  return lzfg::encode(settings::Lzfg(codec), text, lzfg::Unwatched{});
}

void decode_lzfg(const Codec& codec, ByteView stream, std::span<std::uint8_t> text) {
  lzfg::decode(settings::Lzfg(codec), stream, text, lzfg::Unwatched{});
}

std::uint64_t lzfg_memory(const Codec& codec, std::uint64_t size) {
  return lzfg::Capacities(settings::Lzfg(codec), size).footprint();
}

}  // namespace pmzip::optimized
