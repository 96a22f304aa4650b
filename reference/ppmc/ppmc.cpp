// spec/ppmc.md §2

#include "reference/algorithms.hpp"
#include "reference/ppmc/model.hpp"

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

Rules ppmc_rules() { return rules_in(); }

}  // namespace pmzip::reference
