#include <map>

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
  static const std::map<std::string_view, Algorithm> kAlgorithms{
      {"lz77", {encode_lz77, decode_lz77}},    {"lzw", {encode_lzw, decode_lzw}},
      {"csd", {encode_csd, decode_csd}},       {"lzfg", {encode_lzfg, decode_lzfg}},
      {"ppmc", {encode_ppmc, decode_ppmc}},    {"vlppm", {encode_vlppm, decode_vlppm}},
      {"ppmii", {encode_ppmii, decode_ppmii}}, {"ppmvc", {encode_ppmvc, decode_ppmvc}},
      {"blend", {encode_blend, decode_blend}},
  };
  return kAlgorithms.at(codec.info().algorithm);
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
