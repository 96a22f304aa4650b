#pragma once

#include "optimized/ppmii/byte_coder.hpp"
#include "optimized/ppmii/dispatch.hpp"
#include "optimized/ppmii/pieces.hpp"
#include "optimized/ppmii/scout.hpp"

// The inner loops behind pieces.hpp.
namespace pmzip::optimized::ppmii {

// Goes as far as the output's buffer allows. Returns the rest of the text.
template <class Search, class Model, class Output>
ByteView encode_some(Model& model, Output& output, ByteView text) {
  ByteCoder<Model, Search, decltype(output.coder)> bytes(model, output.coder);
  const std::uint8_t* const limit = output.limit();
  Scout<Search> scout(model);
  while (!text.empty() && bytes.coder.next < limit) {
    const std::uint8_t* next = text.data();
    const std::uint8_t* const end = next + scout.prepare(text, bytes.now.context, bytes.coder.next);
    while (next != end && bytes.coder.next < limit) bytes.code(*next++);
    text = text.subspan(next - text.data());
  }
  return text;
}

// Goes as far as the input's buffer allows. Returns false at the end marker.
template <class Search, class Model, class Input>
bool decode_some(Model& model, Input& input, std::span<std::uint8_t>& room) {
  ByteCoder<Model, Search, decltype(input.coder)> bytes(model, input.coder);
  const std::uint8_t* const limit = input.limit();
  do {
    const unsigned symbol = bytes.code(0);
    if (symbol == kEndMarker) return false;
    // A byte that was decoded from beyond the end of the stream is not kept.
    if (bytes.coder.next > bytes.coder.end) break;
    room.front() = static_cast<std::uint8_t>(symbol);
    room = room.subspan(1);
  } while (!room.empty() && bytes.coder.next < limit);
  return true;
}

template <class Model, class Output>
void encode_piece(Model& model, Output& output, ByteView text) {
  for (; !text.empty(); output.drain()) {
    text = with_best_search(
        [&]<class Search>(Search) { return encode_some<Search>(model, output, text); });
  }
}

template <class Model, class Output>
void encode_end_marker(Model& model, Output& output) {
  ByteCoder<Model, PlainSearch, decltype(output.coder)>(model, output.coder).code(kEndMarker);
}

template <class Model, class Input>
void decode_piece(Model& model, Input& input, std::span<std::uint8_t>& room) {
  for (bool more = true; more && !room.empty(); input.refill()) {
    more = with_best_search(
        [&]<class Search>(Search) { return decode_some<Search>(model, input, room); });
  }
}

}  // namespace pmzip::optimized::ppmii
