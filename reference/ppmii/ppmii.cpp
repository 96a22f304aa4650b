// spec/ppmii.md §1: a raw stream is the choices for each byte of the text, and the coder's flush.

#include "reference/algorithms.hpp"
#include "reference/coders/carryless_coder.hpp"
#include "reference/ppmii/model.hpp"

namespace pmzip::reference {

Bytes encode_ppmii(const Codec& codec, ByteView text, Trace& trace) {
  ppmii::Model model(settings::Ppmii(codec), trace);
  carryless::Encoder encoder(trace);
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    model.code(text[offset], offset, encoder);
  }
  return encoder.finish(text.size());
}

void decode_ppmii(const Codec& codec, ByteView stream, std::size_t size, Bytes& text,
                  Trace& trace) {
  ppmii::Model model(settings::Ppmii(codec), trace);
  carryless::Decoder decoder(stream, trace);
  while (text.size() < size) text.push_back(model.decode_byte(text.size(), decoder));
  decoder.finish(size);
}

Rules ppmii_rules() { return ppmii::model_rules(); }

}  // namespace pmzip::reference
