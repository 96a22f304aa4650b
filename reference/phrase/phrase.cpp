// spec/phrase.md. The text is cut into phrases, each a predicted byte and then a match from the
// dictionary of its context. Both directions run the same rounds, and differ only in who decides.

#include "reference/algorithms.hpp"
#include "reference/coders/ans_coder_rules.hpp"
#include "reference/phrase/rounds.hpp"
#include "reference/phrase/rules.hpp"
#include "reference/phrase/search.hpp"

namespace pmzip::reference {

Bytes encode_phrase(const Codec& codec, ByteView text, Trace& trace) {
  phrase::Search search(text, trace);
  AnsEncoder encoder(trace);
  Bytes coded;
  phrase::Rounds(settings::Phrase(codec), text.size(), search, encoder, trace).code(coded);
  return encoder.finish();
}

void decode_phrase(const Codec& codec, ByteView stream, std::size_t size, Bytes& text,
                   Trace& trace) {
  phrase::Author nobody;
  AnsDecoder decoder(stream, trace);
  phrase::Rounds(settings::Phrase(codec), size, nobody, decoder, trace).code(text);
  decoder.finish();
}

Rules phrase_rules() { return rules_in(phrase::kRules, ans_coder::kRules); }

}  // namespace pmzip::reference
