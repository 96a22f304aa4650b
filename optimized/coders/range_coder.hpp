#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "optimized/coders/range_coder_steps.hpp"
#include "pmzip/bytes.hpp"
#include "pmzip/error.hpp"

// spec/range_coder.md. What is rare is out of line and takes the state by value, so that a coder
// can live in registers.
namespace pmzip::optimized::range_coder {

using Steps64 = Steps<std::uint64_t>;
using State = Steps64::State;

inline constexpr std::size_t kShiftBytes = 4;

inline std::uint32_t in_stream_order(std::uint32_t bytes) {
  return std::endian::native == std::endian::little ? __builtin_bswap32(bytes) : bytes;
}

// Adds 1 to the number that ends before `end`.
void carry_into(std::uint8_t* end);
// Makes `stream` longer, and returns where `next` is then.
std::uint8_t* enlarge(Bytes& stream, const std::uint8_t* next);
void write_ending(Bytes& stream, std::uint8_t* next, State state);

class Encoder {
 public:
  // `stream` starts empty, and is complete after `finish`.
  explicit Encoder(Bytes& stream) : stream_(&stream) { make_room(stream.data()); }

  void encode(std::uint32_t start, std::uint32_t weight, std::uint32_t total) {
    const State narrow =
        Steps64::encoded(state_.point, Steps64::unit_of(state_.range, total), start, weight);
    if (Steps64::carries(state_.point, narrow.point)) [[unlikely]] {
      carry_into(next_);
    }
    // Always written, and kept only by a shift: a branch here could not be predicted.
    const std::uint32_t outgoing =
        in_stream_order(static_cast<std::uint32_t>(Steps64::upper_half(narrow.point)));
    std::memcpy(next_, &outgoing, kShiftBytes);
    next_ += kShiftBytes * Steps64::needs_shift(narrow.range);
    state_ = Steps64::normalized(narrow, 0);
    if (next_ > last_) [[unlikely]] {
      make_room(next_);
    }
  }

  void finish() { write_ending(*stream_, next_, state_); }

 private:
  void make_room(const std::uint8_t* next) {
    next_ = enlarge(*stream_, next);
    last_ = stream_->data() + stream_->size() - sizeof(std::uint64_t);
  }

  State state_{0, Steps64::kFirstRange};
  std::uint8_t* next_ = nullptr;
  std::uint8_t* last_ = nullptr;  // The last place with room for a shift or for the ending.
  Bytes* stream_;
};

// The 4 bytes at `position`, with zeros for those that `stream` lacks. Throws `truncated` if 8 are
// missing already.
std::uint32_t read_near_end(ByteView stream, std::size_t position);
// Throws `truncated` if the choices so far are not certain, and otherwise `code`.
[[noreturn]] void reject(ByteView stream, std::size_t position, State state, ErrorCode code);
// Throws `truncated` if the choices so far are not certain.
void require_certainty(ByteView stream, std::size_t position, State state);
void check_ending(ByteView stream, std::size_t position, State state);

// Tests certainty only where §4.3 says that a decoder must.
class Decoder {
 public:
  explicit Decoder(ByteView stream) : stream_(stream) {
    state_.point = std::uint64_t{read_near_end(stream, 0)} << Steps64::kShift |
                   read_near_end(stream, kShiftBytes);
  }

  // Begins a choice. The caller finds the option that owns the result, and calls `accept`.
  std::uint32_t target(std::uint32_t total) {
    unit_ = Steps64::unit_of(state_.range, total);
    const std::uint64_t units = Steps64::target_of(state_.point, unit_);
    if (units >= total) [[unlikely]] {
      fail(ErrorCode::bad_interval);
    }
    return static_cast<std::uint32_t>(units);
  }

  void accept(std::uint32_t start, std::uint32_t weight) {
    const State narrow = Steps64::decoded(state_.point, unit_, start, weight);
    state_ = Steps64::normalized(narrow, peek());
    position_ += kShiftBytes * Steps64::needs_shift(narrow.range);
  }

  [[noreturn]] void fail(ErrorCode code) const { reject(stream_, position_, state_, code); }

  // Only after the first choice.
  void require_certain() const { require_certainty(stream_, position_, state_); }

  void finish() const { check_ending(stream_, position_, state_); }

 private:
  std::uint32_t peek() const {
    if (position_ + kShiftBytes > stream_.size()) [[unlikely]] {
      return read_near_end(stream_, position_);
    }
    std::uint32_t incoming = 0;
    std::memcpy(&incoming, stream_.data() + position_, kShiftBytes);
    return in_stream_order(incoming);
  }

  State state_{0, Steps64::kFirstRange};
  std::uint64_t unit_ = 0;
  std::size_t position_ = 2 * kShiftBytes;  // Counts the missing bytes too.
  ByteView stream_;
};

}  // namespace pmzip::optimized::range_coder
