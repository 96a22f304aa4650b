#pragma once

#include <cstddef>

#include "optimized/coders/carryless_coder.hpp"
#include "pmzip/zip98.hpp"

namespace pmzip::optimized::carryless {

// More than a coder moves or looks ahead for one byte of text: at most 18 choices of 3 bytes.
inline constexpr std::size_t kMargin = 128;
inline constexpr std::size_t kLargestBuffer = 64 * kKiB;

// An encoder, and the buffer through which its bytes reach a sink.
class Output {
 public:
  // Small texts get a small buffer.
  Output(Sink sink, std::size_t text_size);

  // A byte of text may be coded while `coder.next` is below this.
  const std::uint8_t* limit() const { return buffer_.data() + buffer_.size() - kMargin; }
  void drain();
  void finish();

  Encoder coder;

 private:
  Sink sink_;
  Bytes buffer_;
};

// A decoder, and the buffer through which it reads a source. Zeros follow the end of the stream,
// and reading them is found out afterwards.
class Input {
 public:
  explicit Input(Source source, std::size_t buffer_size = kLargestBuffer);
  explicit Input(ByteView stream);

  // A byte of text may be decoded while `coder.next` is below this.
  const std::uint8_t* limit() const { return exhausted_ ? coder.end + 1 : coder.end - kMargin; }
  // Brings `coder.next` below the limit, or throws `truncated`.
  void refill();
  // Throws unless the stream ends here, as an encoder would end it.
  void finish();

  std::size_t bytes_at_hand() const { return static_cast<std::size_t>(coder.end - coder.next); }

  Decoder coder;

 private:
  Source source_;
  Bytes buffer_;
  bool exhausted_ = false;
};

// Calls `source` until `buffer` is full or the source ends, and returns how many bytes came.
std::size_t read_fully(const Source& source, std::span<std::uint8_t> buffer);

}  // namespace pmzip::optimized::carryless
