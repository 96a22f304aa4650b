// spec/ppmc.md §2: the stream is each byte's choices in turn, and then the range coder's ending.

#include "reference/algorithms.hpp"
#include "reference/coders/range_coder_rules.hpp"
#include "reference/ppmc/model.hpp"
#include "reference/ppmc/rules.hpp"

namespace pmzip::reference {

Bytes encode_ppmc(const Codec& codec, ByteView text, Trace& trace) {
  ContextModel model(settings::Ppmc(codec), trace);
  RangeEncoder encoder(trace);
  for (std::size_t position = 0; position < text.size(); ++position) {
    model.encode(text.first(position), text[position], encoder);
  }
  return encoder.finish(text.size());
}

void decode_ppmc(const Codec& codec, ByteView stream, std::size_t size, Bytes& text, Trace& trace) {
  ContextModel model(settings::Ppmc(codec), trace);
  RangeDecoder decoder(stream, trace);
  while (text.size() < size) text.push_back(model.decode(text, decoder));
  decoder.finish(size);
}

Rules ppmc_rules() { return rules_in(ppmc::kRules, range_coder::kRules); }

}  // namespace pmzip::reference
