#pragma once

#include <span>

#include "optimized/coders/buffers.hpp"
#include "optimized/support/checkpoints.hpp"
#include "pmzip/error.hpp"

// Coding a text piece by piece, with the model of either variant and either coder.
namespace pmzip::optimized::ppmii {

// The first three are slow to compile. So loops.hpp defines them, and one file instantiates each
// pairing.
template <class Model, class Output>
void encode_piece(Model& model, Output& output, ByteView text);
template <class Model, class Output>
void encode_end_marker(Model& model, Output& output);

// Fills `room` from its start, and leaves in it the part that is still empty, also when it throws.
// Only the end marker stops it early.
template <class Model, class Input>
void decode_piece(Model& model, Input& input, std::span<std::uint8_t>& room);

template <class Model, class Output>
void encode_text(Model& model, Output& output, ByteView text, Checkpoints& checkpoints) {
  for (std::size_t position = 0; position < text.size(); checkpoints.pass(position)) {
    const std::size_t stop = checkpoints.next_stop(text.size());
    encode_piece(model, output, text.subspan(position, stop - position));
    position = stop;
  }
}

template <class Model, class Input>
void decode_text(Model& model, Input& input, std::span<std::uint8_t> text,
                 Checkpoints& checkpoints) {
  for (std::size_t position = 0; position < text.size(); checkpoints.pass(position)) {
    const std::size_t stop = checkpoints.next_stop(text.size());
    std::span<std::uint8_t> room = text.subspan(position, stop - position);
    decode_piece(model, input, room);
    if (!room.empty()) throw Error(ErrorCode::bad_escape);
    position = stop;
  }
}

// The text of a source. Its first piece is read at once, so that a model can suit a short text.
class SourceText {
 public:
  explicit SourceText(const Source& source) : source_(source), size_(read_fully(source, piece_)) {}

  // Before `encode`. It is the text's size if that is below tuning::kTextPiece.
  std::size_t first_size() const { return size_; }

  template <class Model, class Output>
  void encode(Model& model, Output& output) {
    for (;; size_ = read_fully(source_, piece_)) {
      encode_piece(model, output, {piece_.data(), size_});
      if (size_ < piece_.size()) return;
    }
  }

 private:
  const Source& source_;
  Bytes piece_ = Bytes(tuning::kTextPiece);
  std::size_t size_;
};

// Decodes through `piece` into `text`, and returns false if the end marker came before it was full.
// The bytes before a fault reach the sink before it is reported.
template <class Model, class Input>
bool pass_piece(Model& model, Input& input, std::span<std::uint8_t> piece, const Sink& text) {
  std::span<std::uint8_t> room = piece;
  const auto pass = [&] {
    if (room.data() != piece.data()) text({piece.data(), room.data()});
  };
  try {
    decode_piece(model, input, room);
  } catch (const Error&) {
    pass();
    throw;
  }
  pass();
  return room.empty();
}

}  // namespace pmzip::optimized::ppmii
