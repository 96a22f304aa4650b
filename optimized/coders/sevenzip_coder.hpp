#pragma once

#include <bit>
#include <cstdint>
#include <cstring>

#include "optimized/coders/offset_reader.hpp"
#include "optimized/coders/range_coder.hpp"
#include "optimized/coders/sevenzip_coder_steps.hpp"

// spec/sevenzip_coder.md, with the same calls as the carry-less coder.
namespace pmzip::optimized::sevenzip {

// What both directions do alike. `Side` has `skip(width)`, which it is told whenever the low end
// rises, and `shift(bits)`, which moves 0 to 2 bytes.
template <class Side>
class Coder {
 public:
  // Begins a choice out of `scale`, and returns it: this coder never lowers a scale.
  std::uint32_t divide(std::uint32_t scale) {
    step_ = step_of(range_, scale);
    return scale;
  }
  void divide_binary() { divide(kBinaryScale); }

  void take(std::uint32_t start, std::uint32_t width) { narrow(part_of(step_, start, width)); }
  // Takes the second option of a binary choice.
  void take_second(std::uint32_t first_width) { narrow(part_after(range_, step_, first_width)); }

 protected:
  std::uint32_t step_ = 1;

 private:
  void narrow(Part<std::uint32_t> part) {
    const std::uint32_t bits = bits_due(part.range);
    static_cast<Side&>(*this).skip(part.skipped);
    static_cast<Side&>(*this).shift(bits);
    range_ = shifted(part.range, bits);
  }

  std::uint32_t range_ = UINT32_MAX;
};

// A small value, so that a loop can keep its copy in registers. Output gives it room to write.
class Encoder : public Coder<Encoder> {
 public:
  static constexpr bool kEncodes = true;
  // The bytes of the window that come before the spec's 32 bits.
  static constexpr unsigned kLeadBytes = 4;

  void flush() {
    shift(0);
    next += sizeof window_;
  }

  // Where the window starts. A carry out of it changes the bytes before.
  std::uint8_t* next = nullptr;

 private:
  friend Coder;
  void skip(std::uint32_t width) {
    window_ = raised<std::uint64_t>(window_, width);
    if (carried_out<std::uint64_t>(window_, width)) [[unlikely]] {
      range_coder::carry_into(next);
    }
  }
  // Writes all of the window, and keeps the bytes that are due.
  void shift(std::uint32_t bits) {
    const std::uint64_t bytes =
        std::endian::native == std::endian::little ? __builtin_bswap64(window_) : window_;
    std::memcpy(next, &bytes, sizeof bytes);
    next += bits / 8;
    window_ = shifted<std::uint64_t>(window_, bits);
  }

  std::uint64_t window_ = 0;
};

class Decoder : public Coder<Decoder>, public OffsetReader {
 public:
  void start() {
    const std::uint8_t first = *next++;
    read_first_offset();
    if (first != 0) fail(ErrorCode::bad_interval);
  }

  // Where the coded value lies in the scale that was last divided.
  std::uint32_t value() const { return value_of(offset_, step_); }
  bool value_is_below(std::uint32_t bound) const { return lies_below(offset_, step_, bound); }
  void require_value_below(std::uint32_t scale) const {
    if (!value_is_below(scale)) fail(ErrorCode::bad_interval);
  }

 private:
  friend Coder;
};

}  // namespace pmzip::optimized::sevenzip
