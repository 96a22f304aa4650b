#pragma once

#include <cstdint>

#include "optimized/coders/binary_coder_steps.hpp"
#include "pmzip/bytes.hpp"
#include "pmzip/error.hpp"

namespace pmzip::optimized::binary_coder {

// Both sides have `code(chance, yes)`, which returns the answer, so that one model drives either.
// Neither is for an empty text.

// Writes the low 8 bits of `byte`, after adding the carry above them to the earlier bytes.
void append(Bytes& stream, std::uint64_t byte);

class Encoder {
 public:
  explicit Encoder(Bytes& stream) : stream_(&stream) {}

  bool code(std::uint32_t chance, bool yes) {
    state_ = encoded(state_, bound_of<std::uint64_t>(state_.range, chance), yes);
    while (needs_shift(state_.range)) shift();
    return yes;
  }

  void finish() {
    for (std::uint64_t bits = 0; bits < kWindowBits; bits += 8) shift();
  }

 private:
  // Carries wait until now. Between shifts low + range never grows, and it starts below 2^33, so
  // there is at most one.
  void shift() {
    append(*stream_, outgoing(state_.point));
    state_ = shifted<std::uint64_t>(state_, 0);
  }

  Bytes* stream_;
  State<std::uint64_t> state_{0, kFirstRange};
};

class Decoder {
 public:
  // One that is never asked.
  Decoder() = default;
  explicit Decoder(ByteView stream) : next_(stream.data()), end_(next_ + stream.size()) {
    for (std::uint64_t bits = 0; bits < kWindowBits; bits += 8) {
      state_.point = state_.point << 8 | read();
    }
  }

  bool code(std::uint32_t chance, bool /*unknown*/) {
    const std::uint64_t bound = bound_of<std::uint64_t>(state_.range, chance);
    const bool yes = means_yes(state_.point, bound);
    state_ = decoded(state_, bound);
    while (needs_shift(state_.range)) state_ = shifted(state_, read());
    return yes;
  }

  void finish() const {
    if (next_ != end_) reject(ErrorCode::trailing_data);
    if (state_.point != 0) reject(ErrorCode::bad_ending);
  }

 private:
  [[noreturn]] static void reject(ErrorCode code);

  std::uint64_t read() {
    if (next_ == end_) reject(ErrorCode::truncated);
    return *next_++;
  }

  const std::uint8_t* next_ = nullptr;
  const std::uint8_t* end_ = nullptr;
  State<std::uint64_t> state_{0, kFirstRange};
};

}  // namespace pmzip::optimized::binary_coder
