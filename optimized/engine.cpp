#include "optimized/engine.hpp"

#include <array>

namespace pmzip::optimized {
namespace {

struct Algorithm {
  Encode* encode;
  Decode* decode;
  ModelMemory* memory;
};

const Algorithm& algorithm_of(const Codec& codec) {
#define PMZIP_ROW(number, name, algorithm, ...) \
  Algorithm{encode_##algorithm, decode_##algorithm, algorithm##_memory},
  static constexpr std::array kAlgorithms{PMZIP_CODEC_LIST(PMZIP_ROW)};
#undef PMZIP_ROW
  return kAlgorithms.at(row_of(codec.info()));
}

}  // namespace

Bytes encode(const Codec& codec, ByteView text, Checkpoints& checkpoints) {
  return algorithm_of(codec).encode(codec, text, checkpoints);
}

void decode(const Codec& codec, ByteView stream, std::span<std::uint8_t> text,
            Checkpoints& checkpoints) {
  algorithm_of(codec).decode(codec, stream, text, checkpoints);
}

Bytes encode(const Codec& codec, ByteView text) {
  Checkpoints unheard;
  return encode(codec, text, unheard);
}

void decode(const Codec& codec, ByteView stream, std::span<std::uint8_t> text) {
  Checkpoints unheard;
  decode(codec, stream, text, unheard);
}

std::uint64_t model_memory(const Codec& codec, std::uint64_t size) {
  return algorithm_of(codec).memory(codec, size);
}

}  // namespace pmzip::optimized
