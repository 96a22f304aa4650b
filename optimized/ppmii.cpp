#include "ppmii.hpp"

#include "algorithms.hpp"
#include "ppmii_byte_coder.hpp"
#include "ppmii_dispatch.hpp"

namespace pmzip::optimized {
namespace ppmii {

void encode_piece(Model& model, carryless::Output& output, ByteView text) {
  const std::uint8_t* const end = text.data() + text.size();
  for (const std::uint8_t* next = text.data(); next != end; output.drain()) {
    next = with_best_search([&model, &output, next, end]<class Search>(Search) {
      ByteCoder<Search, carryless::Encoder> bytes(model, output.coder);
      const std::uint8_t* const limit = output.limit();
      const std::uint8_t* byte = next;
      while (byte != end && bytes.coder.next < limit) bytes.code(*byte++);
      return byte;
    });
  }
}

void encode_end_marker(Model& model, carryless::Output& output) {
  ByteCoder<PlainSearch, carryless::Encoder>(model, output.coder).code(kEndMarker);
}

std::size_t decode_piece(Model& model, carryless::Input& input, std::span<std::uint8_t> text) {
  std::uint8_t* const end = text.data() + text.size();
  std::uint8_t* next = text.data();
  bool marker = false;
  while (next != end && !marker) {
    next = with_best_search([&model, &input, &marker, next, end]<class Search>(Search) {
      ByteCoder<Search, carryless::Decoder> bytes(model, input.coder);
      const std::uint8_t* const limit = input.limit();
      std::uint8_t* byte = next;
      while (byte != end && bytes.coder.next < limit) {
        const unsigned symbol = bytes.code(0);
        if (symbol == kEndMarker) {
          marker = true;
          break;
        }
        *byte++ = static_cast<std::uint8_t>(symbol);
      }
      return byte;
    });
    if (input.coder.next >= input.limit()) input.refill();
  }
  return static_cast<std::size_t>(next - text.data());
}

Sink appending_to(Bytes& stream) {
  return [&stream](ByteView piece) { stream.insert(stream.end(), piece.begin(), piece.end()); };
}

}  // namespace ppmii

Bytes encode_ppmii(const Codec& codec, ByteView text) {
  Bytes stream;
  ppmii::Model model(settings::Ppmii(codec), text.size());
  carryless::Output output(ppmii::appending_to(stream), text.size());
  ppmii::encode_piece(model, output, text);
  output.finish();
  return stream;
}

void decode_ppmii(const Codec& codec, ByteView stream, std::span<std::uint8_t> text) {
  carryless::Input input(stream);
  ppmii::Model model(settings::Ppmii(codec), text.size());
  if (ppmii::decode_piece(model, input, text) != text.size()) throw Error(ErrorCode::bad_escape);
  input.finish();
}

std::uint64_t ppmii_memory(const Codec& codec, std::uint64_t) {
  return ppmii::Model::footprint(settings::Ppmii(codec)) + ppmii::kBufferMemory;
}

}  // namespace pmzip::optimized
