#include <array>

#include "common/limits.hpp"
#include "pmzip/reference.hpp"
#include "reference/algorithms.hpp"

namespace pmzip::reference {
namespace {

struct Algorithm {
  Encode* encode;
  Decode* decode;
  ListRules* rules;
};

const Algorithm& algorithm_of(const CodecInfo& info) {
#define PMZIP_ROW(number, name, algorithm, ...) \
  Algorithm{encode_##algorithm, decode_##algorithm, algorithm##_rules},
  static constexpr std::array kAlgorithms{PMZIP_CODEC_LIST(PMZIP_ROW)};
#undef PMZIP_ROW
  return kAlgorithms.at(row_of(info));
}

}  // namespace

Bytes with_rules::encode_raw(const Codec& codec, ByteView text, const StepListener& on_step,
                             const RuleListener& on_rule) {
  require_raw_size(text.size());
  Trace trace(on_step, on_rule);
  return algorithm_of(codec.info()).encode(codec, text, trace);
}

void with_rules::decode_raw(const Codec& codec, ByteView stream, std::uint64_t size, Bytes& text,
                            const StepListener& on_step, const RuleListener& on_rule) {
  require_raw_size(size);
  text.clear();
  Trace trace(on_step, on_rule);
  algorithm_of(codec.info()).decode(codec, stream, size, text, trace);
}

Bytes encode_raw(const Codec& codec, ByteView text, const StepListener& listener) {
  return with_rules::encode_raw(codec, text, listener, {});
}

void decode_raw(const Codec& codec, ByteView stream, std::uint64_t size, Bytes& text,
                const StepListener& listener) {
  with_rules::decode_raw(codec, stream, size, text, listener, {});
}

Rules rules_of(const CodecInfo& info) { return algorithm_of(info).rules(); }

}  // namespace pmzip::reference
