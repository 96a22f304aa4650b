// spec/csd.md

#include "common/settings/csd.hpp"

#include "reference/algorithms.hpp"
#include "reference/lzw/phrases.hpp"

namespace pmzip::reference {
namespace {

// §3.1
std::vector<Bytes> contexts(ByteView before) {
  const std::uint8_t preceding = before.empty() ? 0 : before.back();
  return {Bytes{preceding}};
}

// §3.2
LzwScheme scheme(const Codec& codec) {
  return {.contexts = contexts, .flat = false, .entries = settings::Csd(codec).entries};
}

}  // namespace

Bytes encode_csd(const Codec& codec, ByteView text, Trace& trace) {
  return encode_lzw_phrases(scheme(codec), text, trace);
}

void decode_csd(const Codec& codec, ByteView stream, std::size_t size, Bytes& text, Trace& trace) {
  decode_lzw_phrases(scheme(codec), stream, size, text, trace);
}

Rules csd_rules() { return rules_in(); }

}  // namespace pmzip::reference
