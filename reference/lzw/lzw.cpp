// spec/lzw.md

#include "common/settings/lzw.hpp"

#include <algorithm>

#include "reference/algorithms.hpp"
#include "reference/lzw/phrases.hpp"

namespace pmzip::reference {
namespace {

// §3.1
std::vector<Bytes> contexts(ByteView before, std::size_t order) {
  const ByteView longest = before.last(std::min(order, before.size()));
  std::vector<Bytes> all;
  for (auto first = longest.begin(); first != longest.end(); ++first) {
    all.emplace_back(first, longest.end());
  }
  all.emplace_back();
  return all;
}

// §2
LzwScheme scheme(const Codec& codec) {
  const settings::Lzw settings(codec);
  return {.contexts = [settings](ByteView before) { return contexts(before, settings.order); },
          .flat = settings.flat,
          .entries = settings.entries};
}

}  // namespace

Bytes encode_lzw(const Codec& codec, ByteView text, Trace& trace) {
  return encode_lzw_phrases(scheme(codec), text, trace);
}

void decode_lzw(const Codec& codec, ByteView stream, std::size_t size, Bytes& text, Trace& trace) {
  decode_lzw_phrases(scheme(codec), stream, size, text, trace);
}

Rules lzw_rules() { return rules_in(); }

}  // namespace pmzip::reference
