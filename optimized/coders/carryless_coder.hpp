#pragma once

#include <cstdint>

#include "optimized/coders/carryless_coder_steps.hpp"
#include "optimized/coders/offset_reader.hpp"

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
// the end of their buffer: their Input or Output keeps room for a byte's worth of choices.
class Encoder : public Coder<Encoder> {
 public:
  static constexpr bool kEncodes = true;

  // Takes the second option of a binary choice.
  void take_second(std::uint32_t first_width) { take(first_width, kBinaryScale - first_width); }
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

class Decoder : public Coder<Decoder>, public OffsetReader {
 public:
  void start() { read_first_offset(); }

  // Where the coded value lies in the scale that was last divided.
  std::uint32_t value() const { return value_of(offset_, step_); }
  bool value_is_below(std::uint32_t bound) const { return lies_below(offset_, step_, bound); }
  void require_value_below(std::uint32_t scale) const {
    if (!value_is_below(scale)) fail(ErrorCode::bad_interval);
  }

  // Takes the second option of a binary choice.
  void take_second(std::uint32_t first_width) {
    require_value_below(kBinaryScale);
    take(first_width, kBinaryScale - first_width);
  }

 private:
  friend Coder;
};

}  // namespace pmzip::optimized::carryless
