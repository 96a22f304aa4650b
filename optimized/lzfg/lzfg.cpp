#include "optimized/algorithms.hpp"
#include "optimized/lzfg/decoder.hpp"
#include "optimized/lzfg/encoder.hpp"

namespace pmzip::optimized {

Bytes encode_lzfg(const Codec& codec, ByteView text, Checkpoints& checkpoints) {
  return lzfg::encode(settings::Lzfg(codec), text, checkpoints, lzfg::Unwatched{});
}

void decode_lzfg(const Codec& codec, ByteView stream, std::span<std::uint8_t> text,
                 Checkpoints& checkpoints) {
  lzfg::decode(settings::Lzfg(codec), stream, text, checkpoints, lzfg::Unwatched{});
}

std::uint64_t lzfg_memory(const Codec& codec, std::uint64_t size) {
  return lzfg::Capacities(settings::Lzfg(codec), size).footprint();
}

}  // namespace pmzip::optimized
