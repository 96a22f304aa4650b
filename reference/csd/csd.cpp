// spec/csd.md: LZW with 256 dictionaries, of which the byte before a phrase selects one.

#include "common/settings/csd.hpp"

#include "reference/algorithms.hpp"
#include "reference/coders/primitives_rules.hpp"
#include "reference/csd/rules.hpp"
#include "reference/lzw/phrases.hpp"
#include "reference/lzw/rules.hpp"

namespace pmzip::reference {
namespace csd {
namespace {

// §3.1: a phrase has one context, so a literal follows its escape at once. The text counts as
// coming after a zero byte.
std::vector<Bytes> contexts(ByteView before, const Trace& trace) {
  trace.apply_if(before.empty(), kRules["csd.first_context"]);
  const std::uint8_t preceding = before.empty() ? 0 : before.back();
  return {Bytes{preceding}};
}

// §3.2: all else is as in LZW, with the phased code.
lzw::Scheme scheme(const Codec& codec, const Trace& trace) {
  return {.contexts = [&trace](ByteView before) { return contexts(before, trace); },
          .flat = false,
          .entries = settings::Csd(codec).entries};
}

}  // namespace
}  // namespace csd

Bytes encode_csd(const Codec& codec, ByteView text, Trace& trace) {
  return lzw::encode_phrases(csd::scheme(codec, trace), text, trace);
}

void decode_csd(const Codec& codec, ByteView stream, std::size_t size, Bytes& text, Trace& trace) {
  lzw::decode_phrases(csd::scheme(codec, trace), stream, size, text, trace);
}

Rules csd_rules() {
  return rules_in(csd::kRules, lzw::kRules, primitives::kBitRules, primitives::kPhasedRules);
}

}  // namespace pmzip::reference
