#include <array>

#include "common/limits.hpp"
#include "pmzip/reference.hpp"
#include "reference/algorithms.hpp"

namespace pmzip::reference {
namespace {

struct Algorithm {
  Encode* encode;
  Decode* decode;
};

const Algorithm& algorithm_of(const Codec& codec) {
#define PMZIP_ROW(number, name, algorithm, ...) Algorithm{encode_##algorithm, decode_##algorithm},
  static constexpr std::array kAlgorithms{PMZIP_CODEC_LIST(PMZIP_ROW)};
#undef PMZIP_ROW
  return kAlgorithms.at(row_of(codec.info()));
}

}  // namespace

Bytes encode_raw(const Codec& codec, ByteView text, const StepListener& listener) {
  require_raw_size(text.size());
  Trace trace(listener);
  return algorithm_of(codec).encode(codec, text, trace);
}

void decode_raw(const Codec& codec, ByteView stream, std::uint64_t size, Bytes& text,
                const StepListener& listener) {
  require_raw_size(size);
  text.clear();
  Trace trace(listener);
  algorithm_of(codec).decode(codec, stream, size, text, trace);
}

}  // namespace pmzip::reference
