#include "optimized/priming/worker.hpp"

#include <algorithm>

#include "optimized/support/tuning.hpp"

namespace pmzip::optimized::priming {

// Undoes a message's changes however the call ends, so that the next message does not pay for it.
class Worker::Undoing {
 public:
  explicit Undoing(Worker& worker) : worker_(worker) {}
  Undoing(const Undoing&) = delete;
  Undoing& operator=(const Undoing&) = delete;
  ~Undoing() { worker_.undo(); }

 private:
  Worker& worker_;
};

Bytes Worker::encode(ByteView text, Checkpoints& checkpoints) {
  const Undoing undoing(*this);
  Bytes message;
  message.reserve(std::min(text.size(), tuning::kFirstMessagePiece));
  message_coder::Encoder coder(message);
  for (std::size_t position = 0; position < text.size(); checkpoints.pass(position)) {
    const std::size_t stop = checkpoints.next_stop(text.size());
    encode_piece(text.subspan(position, stop - position), coder);
    position = stop;
  }
  coder.finish();
  return message;
}

Bytes Worker::decode(ByteView message, std::size_t limit, Checkpoints& checkpoints) {
  const Undoing undoing(*this);
  Bytes text;
  message_coder::Decoder coder(message);
  for (; !coder.has_ended(); checkpoints.pass(text.size())) {
    const std::size_t size = text.size();
    if (size == limit) {
      throw Error(ErrorCode::too_large, "the text is larger than " + format_size(limit));
    }
    text.resize(std::min(checkpoints.next_stop(limit), 2 * size + tuning::kFirstMessagePiece));
    text.resize(size + decode_piece(std::span(text).subspan(size), coder));
  }
  return text;
}

void Worker::decode_block(ByteView message, std::span<std::uint8_t> text,
                          Checkpoints& checkpoints) {
  const Undoing undoing(*this);
  message_coder::Decoder coder(message);
  for (std::size_t position = 0; position < text.size();) {
    if (coder.has_ended()) throw Error(ErrorCode::truncated);
    const std::size_t stop = coder.has_read_past_end()
                                 ? std::min(position + tuning::kCheckpointInterval, text.size())
                                 : checkpoints.next_stop(text.size());
    const std::size_t size = decode_piece(text.subspan(position, stop - position), coder);
    position += size;
    // The last bytes of a message can stand for a long text, and the work must still be stoppable.
    if (coder.has_read_past_end()) {
      checkpoints.count_preparation(size);
    } else {
      checkpoints.pass(position);
    }
  }
  if (!coder.has_ended()) throw Error(ErrorCode::trailing_data);
}

}  // namespace pmzip::optimized::priming
