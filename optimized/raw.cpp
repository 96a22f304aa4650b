#include "pmzip/raw.hpp"

#include <algorithm>
#include <array>

#include "common/limits.hpp"
#include "optimized/algorithms.hpp"
#include "optimized/support/zeroed_array.hpp"

namespace pmzip::optimized {
namespace {

struct Algorithm {
  std::string_view name;
  Encode* encode;
  Decode* decode;
  ModelMemory* memory;
};

constexpr auto kAlgorithms = std::to_array<Algorithm>({
    {"lz77", encode_lz77, decode_lz77, lz77_memory},
    {"lzw", encode_lzw, decode_lzw, lzw_memory},
    {"csd", encode_csd, decode_csd, csd_memory},
    {"lzfg", encode_lzfg, decode_lzfg, lzfg_memory},
    {"ppmc", encode_ppmc, decode_ppmc, ppmc_memory},
    {"vlppm", encode_vlppm, decode_vlppm, vlppm_memory},
    {"ppmii", encode_ppmii, decode_ppmii, ppmii_memory},
    {"ppmvc", encode_ppmvc, decode_ppmvc, ppmvc_memory},
    {"blend", encode_blend, decode_blend, blend_memory},
});

const Algorithm& algorithm_of(const Codec& codec) {
  return kAlgorithms.at(std::ranges::find(kAlgorithms, codec.info().algorithm, &Algorithm::name) -
                        kAlgorithms.begin());
}

}  // namespace

Bytes encode(const Codec& codec, ByteView text) { return algorithm_of(codec).encode(codec, text); }

void decode(const Codec& codec, ByteView stream, std::span<std::uint8_t> text) {
  algorithm_of(codec).decode(codec, stream, text);
}

std::uint64_t model_memory(const Codec& codec, std::uint64_t size) {
  return algorithm_of(codec).memory(codec, size);
}

}  // namespace pmzip::optimized

namespace pmzip {

Bytes encode_raw(const Codec& codec, ByteView text) {
  require_raw_size(text.size());
  return optimized::encode(codec, text);
}

Bytes decode_raw(const Codec& codec, ByteView stream, std::uint64_t size) {
  require_raw_size(size);
  // Pages are committed as they are written, so a false size costs no memory.
  optimized::ZeroedArray<std::uint8_t> text(size + optimized::kTextSlack);
  optimized::decode(codec, stream, {text.data(), size});
  return {text.data(), text.data() + size};
}

}  // namespace pmzip
