#pragma once

#include <cstdint>

#include "optimized/coders/offset_steps.hpp"
#include "pmzip/error.hpp"

namespace pmzip::optimized {

// The part that the carry-less and 7z decoders share: the offset, and the bytes that move into it.
// It never tests for the end of its buffer, as Input keeps room for a byte's worth of choices.
class OffsetReader {
 public:
  static constexpr bool kEncodes = false;

  bool is_at_low_end() const { return offset_ == 0; }
  [[noreturn]] void fail(ErrorCode code) const { reject(code, next > end); }

  const std::uint8_t* next = nullptr;
  const std::uint8_t* end = nullptr;

 protected:
  void read_first_offset() {
    shift(32);
    if (offset_ == UINT32_MAX) fail(ErrorCode::bad_interval);
  }
  void skip(std::uint32_t width) { offset_ -= width; }
  void shift(std::uint32_t bits) {
    const std::uint32_t ahead = std::uint32_t{next[0]} << 24 | std::uint32_t{next[1]} << 16 |
                                std::uint32_t{next[2]} << 8 | next[3];
    offset_ = static_cast<std::uint32_t>(refilled<std::uint64_t>(offset_, ahead, bits));
    next += bits / 8;
  }

  std::uint32_t offset_ = 0;

 private:
  // Throws `truncated` if the decoder has read past the stream's end, which is the first fault.
  [[noreturn]] static void reject(ErrorCode code, bool overran);
};

}  // namespace pmzip::optimized
