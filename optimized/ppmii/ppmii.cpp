#include "optimized/ppmii/ppmii.hpp"

#include "optimized/algorithms.hpp"
#include "optimized/ppmii/byte_coder.hpp"
#include "optimized/ppmii/dispatch.hpp"
#include "optimized/ppmii/scout.hpp"

namespace pmzip::optimized {
namespace ppmii {
namespace {

// Goes as far as the output's buffer allows. Returns the rest of the text.
template <class Search>
ByteView encode_some(Model& model, carryless::Output& output, ByteView text) {
  ByteCoder<Search, carryless::Encoder> bytes(model, output.coder);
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
template <class Search>
bool decode_some(Model& model, carryless::Input& input, std::span<std::uint8_t>& room) {
  ByteCoder<Search, carryless::Decoder> bytes(model, input.coder);
  const std::uint8_t* const limit = input.limit();
  do {
    const unsigned symbol = bytes.code(0);
    if (symbol == kEndMarker) return false;
    // A byte that was decoded from beyond the end of the stream is none.
    if (bytes.coder.next > bytes.coder.end) break;
    room.front() = static_cast<std::uint8_t>(symbol);
    room = room.subspan(1);
  } while (!room.empty() && bytes.coder.next < limit);
  return true;
}

}  // namespace

void encode_piece(Model& model, carryless::Output& output, ByteView text) {
  for (; !text.empty(); output.drain()) {
    text = with_best_search(
        [&]<class Search>(Search) { return encode_some<Search>(model, output, text); });
  }
}

void encode_end_marker(Model& model, carryless::Output& output) {
  ByteCoder<PlainSearch, carryless::Encoder>(model, output.coder).code(kEndMarker);
}

void decode_piece(Model& model, carryless::Input& input, std::span<std::uint8_t>& room) {
  for (bool more = true; more && !room.empty(); input.refill()) {
    more = with_best_search(
        [&]<class Search>(Search) { return decode_some<Search>(model, input, room); });
  }
}

}  // namespace ppmii

Bytes encode_ppmii(const Codec& codec, ByteView text, Checkpoints& checkpoints) {
  Bytes stream;
  ppmii::Model model(ppmii::Model::fitted(settings::Ppmii(codec), text.size()), text.size());
  carryless::Output output(sink_into(stream), text.size());
  for (std::size_t position = 0; position < text.size(); checkpoints.pass(position)) {
    const std::size_t stop = checkpoints.next_stop(text.size());
    ppmii::encode_piece(model, output, text.subspan(position, stop - position));
    position = stop;
  }
  output.finish();
  return stream;
}

void decode_ppmii(const Codec& codec, ByteView stream, std::span<std::uint8_t> text,
                  Checkpoints& checkpoints) {
  carryless::Input input(stream);
  ppmii::Model model(ppmii::Model::fitted(settings::Ppmii(codec), text.size()), text.size());
  for (std::size_t position = 0; position < text.size(); checkpoints.pass(position)) {
    const std::size_t stop = checkpoints.next_stop(text.size());
    std::span<std::uint8_t> room = text.subspan(position, stop - position);
    ppmii::decode_piece(model, input, room);
    if (!room.empty()) throw Error(ErrorCode::bad_escape);
    position = stop;
  }
  input.finish();
}

std::uint64_t ppmii_memory(const Codec& codec, std::uint64_t size) {
  return ppmii::Model::footprint(ppmii::Model::fitted(settings::Ppmii(codec), size)) +
         ppmii::kBufferMemory;
}

}  // namespace pmzip::optimized
