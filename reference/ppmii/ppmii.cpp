// spec/ppmii.md §1

#include "reference/algorithms.hpp"
#include "reference/ppmii/model.hpp"

namespace pmzip::reference {

Bytes encode_ppmii(const Codec& codec, ByteView text, Trace& trace) {
  ppmii::Model model{settings::Ppmii(codec)};
  carryless::Encoder encoder(trace);
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    model.code(text[offset], offset, encoder, trace);
  }
  return encoder.finish(text.size());
}

void decode_ppmii(const Codec& codec, ByteView stream, std::size_t size, Bytes& text,
                  Trace& trace) {
  ppmii::Model model{settings::Ppmii(codec)};
  carryless::Decoder decoder(stream, trace);
  while (text.size() < size) text.push_back(model.decode_byte(text.size(), decoder, trace));
  decoder.finish(size);
}

Rules ppmii_rules() { return rules_in(); }

}  // namespace pmzip::reference
