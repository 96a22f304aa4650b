#pragma once

#include "optimized/coders/message_coder.hpp"
#include "optimized/priming.hpp"

namespace pmzip::optimized::priming {

// Codes messages (§4) with any model, a piece at a time.
class Worker : public PrimedWorker {
 public:
  Bytes encode(ByteView text, Checkpoints& checkpoints) final;
  Bytes decode(ByteView message, std::size_t limit, Checkpoints& checkpoints) final;
  void decode_block(ByteView message, std::span<std::uint8_t> text, Checkpoints& checkpoints) final;

 private:
  class Undoing;

  // These two claim a point after each byte. A piece is not empty.
  virtual void encode_piece(ByteView piece, message_coder::Encoder& coder) = 0;
  // Stops early only where the message ends. Returns how many bytes it has decoded.
  virtual std::size_t decode_piece(std::span<std::uint8_t> piece,
                                   message_coder::Decoder& coder) = 0;
  // Returns the model to where priming left it.
  virtual void undo() noexcept = 0;
};

}  // namespace pmzip::optimized::priming
