// spec/ppmdh.md §1: the same choices in either of two range coders, each with its own ending.

#include "reference/algorithms.hpp"
#include "reference/coders/carryless_coder.hpp"
#include "reference/coders/sevenzip_coder.hpp"
#include "reference/coders/sevenzip_coder_rules.hpp"
#include "reference/ppmdh/model.hpp"
#include "reference/ppmdh/rules.hpp"
#include "reference/ppmii/ledger_rules.hpp"
#include "reference/ppmii/rules.hpp"

namespace pmzip::reference {
namespace ppmdh {
namespace {

void encode_bytes(Model& model, ByteView text, ChoiceCoder& encoder) {
  for (std::size_t offset = 0; offset < text.size(); ++offset) {
    model.code(text[offset], offset, encoder);
  }
}

// §3.4. The size says that more bytes follow, so an end marker among them is damage.
void decode_bytes(Model& model, std::size_t size, Bytes& text, ChoiceCoder& decoder,
                  const Trace& trace) {
  while (text.size() < size) {
    const int symbol = model.code(ppmii::kUnknown, text.size(), decoder);
    if (symbol == ppmii::kEndMarker) {
      trace.reject(kRules["ppmdh.end_marker_in_text"], ErrorCode::bad_escape);
    }
    text.push_back(static_cast<std::uint8_t>(symbol));
  }
}

// §1.2. A .pmd file does not store the size, so its stream must say where the text ends. Serves
// both directions, as a decoder ignores the symbol that it is given.
void code_end_marker(Model& model, std::size_t size, ChoiceCoder& coder, const Trace& trace) {
  if (model.code(ppmii::kEndMarker, size, coder) != ppmii::kEndMarker) {
    trace.reject(kRules["ppmdh.end_marker_missing"], ErrorCode::trailing_data);
  }
  trace.apply(model.ends_above_root() ? kRules["ppmdh.end_marker_above_root"]
                                      : kRules["ppmdh.end_marker"]);
}

}  // namespace
}  // namespace ppmdh

Bytes encode_ppmdh(const Codec& codec, ByteView text, Trace& trace) {
  const settings::Ppmdh settings(codec);
  ppmdh::Model model(settings, trace);
  if (settings.carryless) {
    carryless::Encoder encoder(trace);
    ppmdh::encode_bytes(model, text, encoder);
    ppmdh::code_end_marker(model, text.size(), encoder, trace);
    return encoder.finish(text.size());
  }
  sevenzip::Encoder encoder(trace);
  ppmdh::encode_bytes(model, text, encoder);
  return encoder.finish(text.size());
}

void decode_ppmdh(const Codec& codec, ByteView stream, std::size_t size, Bytes& text,
                  Trace& trace) {
  const settings::Ppmdh settings(codec);
  ppmdh::Model model(settings, trace);
  if (settings.carryless) {
    carryless::Decoder decoder(stream, trace);
    ppmdh::decode_bytes(model, size, text, decoder, trace);
    ppmdh::code_end_marker(model, size, decoder, trace);
    decoder.finish(size);
  } else {
    sevenzip::Decoder decoder(stream, trace);
    ppmdh::decode_bytes(model, size, text, decoder, trace);
    decoder.finish(size);
  }
}

Rules ppmdh_rules() {
  return rules_in(ppmdh::kRules, ppmdh::kEscapeRowRules, ppmii::kCodingRules, ppmii::kLearningRules,
                  ppmii::kSeedRules, ppmii::kFirstEscapeRules, ppmii::kLedgerRules,
                  ppmii::kVariantHLedgerRules, ppmii::kSizeRules, sevenzip::kRules,
                  carryless::kRules);
}

}  // namespace pmzip::reference
