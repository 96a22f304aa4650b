#pragma once

#include <cstdint>

#include "optimized/coders/carryless_coder_steps.hpp"
#include "pmzip/error.hpp"

namespace pmzip::optimized::carryless {

inline constexpr std::uint32_t kBinaryScaleBits = 14;
inline constexpr std::uint32_t kBinaryScale = 1U << kBinaryScaleBits;

// What both directions do alike. `Side` has `shift(bits)`, which moves 0 to 3 bytes, and
// `skip(width)`, which it is told whenever the low end rises.
template <class Side>
class Coder {
 public:
  // Begins a choice out of `scale`, and returns the scale that is really used.
  std::uint32_t divide(std::uint32_t scale) {
    const std::uint32_t usable = usable_scale(interval_, scale);
    step_ = step_of(interval_, usable);
    return usable;
  }
  void divide_binary() { step_ = step_of(interval_, kBinaryScale); }

  void take(std::uint32_t start, std::uint32_t size) {
    side().skip(start * step_);
    interval_ = narrowed(interval_, step_, start, size);
    shift_by(settled_bits(interval_));
    while (is_too_narrow(interval_)) [[unlikely]] {
      interval_ = without_carry(interval_);
      shift_by(8);
      shift_by(settled_bits(interval_));
    }
  }

 protected:
  Interval<std::uint32_t> interval_{0, UINT32_MAX};
  std::uint32_t step_ = 1;

 private:
  Side& side() { return static_cast<Side&>(*this); }
  void shift_by(std::uint32_t bits) {
    side().shift(bits);
    interval_ = shifted(interval_, bits);
  }
};

// Both coders are small values, so that a loop can keep its copy in registers. They never test for
// the end of their buffer: carryless_coder_buffers.hpp keeps room for a byte's worth of choices.
class Encoder : public Coder<Encoder> {
 public:
  static constexpr bool kEncodes = true;

  void flush() { shift(32); }

  std::uint8_t* next = nullptr;

 private:
  friend Coder;
  void skip(std::uint32_t) {}
  // Writes all of the low end, and keeps the bytes that are due.
  void shift(std::uint32_t bits) {
    std::uint8_t* const out = next;
    const std::uint32_t low = interval_.low;
    out[0] = static_cast<std::uint8_t>(low >> 24);
    out[1] = static_cast<std::uint8_t>(low >> 16);
    out[2] = static_cast<std::uint8_t>(low >> 8);
    out[3] = static_cast<std::uint8_t>(low);
    next = out + bits / 8;
  }
};

// Throws `truncated` if the decoder has read past the stream's end, which then is the first fault.
[[noreturn]] void reject(ErrorCode code, bool overran);

class Decoder : public Coder<Decoder> {
 public:
  static constexpr bool kEncodes = false;

  void start() {
    shift(32);
    if (offset_ == UINT32_MAX) fail(ErrorCode::bad_interval);
  }

  // Where the coded value lies in the scale that was last divided.
  std::uint32_t value() const { return value_of(offset_, step_); }
  bool value_is_below(std::uint32_t bound) const { return lies_below(offset_, step_, bound); }
  void require_value_below(std::uint32_t scale) const {
    if (!value_is_below(scale)) fail(ErrorCode::bad_interval);
  }
  bool is_at_low_end() const { return offset_ == 0; }
  [[noreturn]] void fail(ErrorCode code) const { reject(code, next > end); }

  const std::uint8_t* next = nullptr;
  const std::uint8_t* end = nullptr;

 private:
  friend Coder;
  void skip(std::uint32_t width) { offset_ -= width; }
  void shift(std::uint32_t bits) {
    const std::uint32_t ahead = std::uint32_t{next[0]} << 24 | std::uint32_t{next[1]} << 16 |
                                std::uint32_t{next[2]} << 8 | next[3];
    offset_ = static_cast<std::uint32_t>(refilled<std::uint64_t>(offset_, ahead, bits));
    next += bits / 8;
  }

  std::uint32_t offset_ = 0;
};

}  // namespace pmzip::optimized::carryless
