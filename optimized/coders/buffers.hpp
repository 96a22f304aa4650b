#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "optimized/support/tuning.hpp"
#include "pmzip/bytes.hpp"

// What the buffers of the carry-less and 7z coders have in common.
namespace pmzip::optimized {

// More than a coder moves or looks ahead for one byte of text: at most 65 choices of 3 bytes, a
// flush, and a word that is loaded or stored whole.
inline constexpr std::size_t kMargin = 256;

// The most that a coder's buffer takes, in either direction.
inline constexpr std::uint64_t kBufferMemory = tuning::kLargestCoderBuffer + 2 * kMargin;

// Small texts get a small buffer.
inline std::size_t output_buffer_size(std::size_t text_size) {
  return std::min(text_size / 4 + 1, tuning::kLargestCoderBuffer) + kMargin;
}

// Calls `source` until `buffer` is full or the source ends, and returns how many bytes came.
std::size_t read_fully(const Source& source, std::span<std::uint8_t> buffer);

// A decoder, and the buffer through which it reads a source. Zeros follow the end of the stream,
// and reading them is found out afterwards.
template <class Decoder>
class Input {
 public:
  explicit Input(Source source, std::size_t buffer_size = tuning::kLargestCoderBuffer);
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

}  // namespace pmzip::optimized
