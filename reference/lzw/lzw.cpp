// spec/lzw.md. A dictionary learns each phrase that it codes, with the byte that follows. lzw has
// one dictionary, and lzw-pm one for each context.

#include "common/settings/lzw.hpp"

#include <algorithm>

#include "reference/algorithms.hpp"
#include "reference/coders/primitives_rules.hpp"
#include "reference/lzw/phrases.hpp"
#include "reference/lzw/rules.hpp"

namespace pmzip::reference {
namespace lzw {
namespace {

// §3.1: the last `order` bytes before the phrase, and then ever fewer, down to none. The longest
// comes first, since its dictionary is the smallest and the most to the point.
std::vector<Bytes> contexts(ByteView before, std::size_t order, const Trace& trace) {
  trace.apply_if(before.size() < order, kRules["lzw.short_context"]);
  const ByteView longest = before.last(std::min(order, before.size()));
  std::vector<Bytes> all;
  for (auto first = longest.begin(); first != longest.end(); ++first) {
    all.emplace_back(first, longest.end());
  }
  all.emplace_back();
  return all;
}

// §2: lzw is lzw-pm with order 0.
Scheme scheme(const Codec& codec, const Trace& trace) {
  const settings::Lzw settings(codec);
  return {.contexts = [settings,
                       &trace](ByteView before) { return contexts(before, settings.order, trace); },
          .flat = settings.flat,
          .entries = settings.entries};
}

}  // namespace
}  // namespace lzw

Bytes encode_lzw(const Codec& codec, ByteView text, Trace& trace) {
  return lzw::encode_phrases(lzw::scheme(codec, trace), text, trace);
}

void decode_lzw(const Codec& codec, ByteView stream, std::size_t size, Bytes& text, Trace& trace) {
  lzw::decode_phrases(lzw::scheme(codec, trace), stream, size, text, trace);
}

Rules lzw_rules() {
  return rules_in(lzw::kRules, primitives::kBitRules, primitives::kFlatRules,
                  primitives::kPhasedRules);
}

}  // namespace pmzip::reference
