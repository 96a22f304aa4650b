#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>

#include "optimized/coders/ans_coder_steps.hpp"
#include "optimized/coders/primitives.hpp"
#include "pmzip/bytes.hpp"
#include "pmzip/error.hpp"

// The coder of spec/ans_coder.md. No slow path takes the address of an encoder or a decoder, so one
// that is a local variable can live in registers.
namespace pmzip::optimized::ans_coder {

inline constexpr std::size_t kDigitBytes = kDigitBits / 8;
inline constexpr std::size_t kStateBytes = kStateBits / 8;

// A choice that waits for the end of its segment.
struct Noted {
  std::uint32_t start;
  std::uint16_t width;
  std::uint16_t precision;
};

class Encoder {
 public:
  // `notes` must have room for the choices of the longest segment.
  Encoder(Bytes& stream, Noted* notes) : stream_(&stream), notes_(notes), next_(notes) {}

  void encode(Choice<std::uint64_t> choice) {
    *next_++ = {static_cast<std::uint32_t>(choice.start), static_cast<std::uint16_t>(choice.width),
                static_cast<std::uint16_t>(choice.precision)};
  }

  void encode_number(std::uint32_t value, std::uint32_t count) {
    encode(number_choice<std::uint64_t>(value, count, ceil_log2(count)));
  }

  void end_segment() {
    write_segment({notes_, next_}, *stream_);
    next_ = notes_;
  }

 private:
  // Overwrites the notes.
  static void write_segment(std::span<Noted> notes, Bytes& stream);

  Bytes* stream_;
  Noted* notes_;
  Noted* next_;
};

// Reads without looking for the end of the stream. Instead its user calls `look_ahead` now and
// then, which near the end moves it to a copy that zeros follow. `truncated` is thrown by the next
// call that can throw. That is the error of §4.1 as long as the user throws only through `reject`,
// and is safe with any value that it decodes.
class Decoder {
 public:
  // How far a decoder may read in `choices` choices and the start of a segment.
  static constexpr std::size_t reach(std::size_t choices) {
    return 2 * kStateBytes + choices * kDigitBytes + sizeof(std::uint64_t);
  }

  // `spare` is zeroed, and twice as long as the reach between two calls of `look_ahead`.
  Decoder(ByteView stream, std::span<std::uint8_t> spare)
      : next_(stream.data()), end_(next_ + stream.size()), spare_(spare) {}

  void look_ahead() {
    require_no_overrun();
    const auto left = static_cast<std::size_t>(end_ - next_);
    if (left < spare_.size() / 2) [[unlikely]] {
      std::copy(next_, end_, spare_.data());
      next_ = spare_.data();
      end_ = next_ + left;
      spare_ = {};
    }
  }

  void start_segment() {
    state_ = load_big_endian(next_) >> (64 - kStateBits);
    other_state_ = load_big_endian(next_ + kStateBytes) >> (64 - kStateBits);
    next_ += 2 * kStateBytes;
    if (needs_digit(state_) || needs_digit(other_state_)) reject(ErrorCode::bad_interval);
  }

  std::uint64_t slot(std::uint64_t precision) const { return slot_of(state_, precision); }

  // The choice must hold the slot.
  void decode(Choice<std::uint64_t> choice) {
    const std::uint64_t state = decoded(above_slot(state_, choice.precision),
                                        slot(choice.precision), choice.start, choice.width);
    state_ = other_state_;
    const std::uint64_t bits = bits_wanted(state);
    other_state_ = refilled(state, load_big_endian(next_) >> (64 - kDigitBits), bits);
    next_ += bits / 8;
  }

  std::uint32_t decode_number(std::uint32_t count) {
    const std::uint64_t precision = ceil_log2(count);
    const auto value = number_at<std::uint64_t>(slot(precision), count, precision);
    decode(number_choice<std::uint64_t>(value, count, precision));
    return static_cast<std::uint32_t>(value);
  }

  void end_segment() const {
    if (state_ != kLeastState || other_state_ != kLeastState) reject(ErrorCode::bad_ending);
  }

  void finish() const {
    if (next_ != end_) reject(ErrorCode::trailing_data);
  }

  void require_no_overrun() const {
    if (next_ > end_) fail(ErrorCode::truncated);
  }

  // Throws `code`, or `truncated` if a read has passed the end.
  [[noreturn]] void reject(ErrorCode code) const {
    fail(next_ > end_ ? ErrorCode::truncated : code);
  }

 private:
  [[noreturn]] static void fail(ErrorCode code);

  std::uint64_t state_ = 0;  // that of the next choice
  std::uint64_t other_state_ = 0;
  const std::uint8_t* next_;
  const std::uint8_t* end_;
  std::span<std::uint8_t> spare_;  // empty once it is in use
};

}  // namespace pmzip::optimized::ans_coder
