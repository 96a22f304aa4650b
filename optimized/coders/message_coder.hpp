#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>

#include "optimized/coders/binary_coder.hpp"
#include "optimized/coders/carryless_coder.hpp"
#include "pmzip/bytes.hpp"

// spec/message_coder.md. Both sides take choices as the carry-less coder does, and questions as the
// binary coder does, so that either model can drive them. A new one has claimed its first point.
namespace pmzip::optimized::message_coder {

inline constexpr unsigned kWindowBytes = 7;
inline constexpr std::uint64_t kFirstRange = std::uint64_t{1} << 8 * kWindowBytes;
inline constexpr std::uint64_t kLeastRange = kFirstRange >> 8;

// What both directions do alike. `Side` has `shift()`, which moves a byte, and `skip(offset)`,
// which it is told whenever the low end rises.
template <class Side>
class Coder {
 public:
  // Begins a choice out of `scale`, and returns that.
  std::uint32_t divide(std::uint32_t scale) {
    step_ = range_ / scale;
    return scale_ = scale;
  }
  void divide_binary() { divide(carryless::kBinaryScale); }

  // §3.
  void take(std::uint32_t start, std::uint32_t width) {
    const std::uint64_t offset = start * step_;
    narrow(offset, start + width == scale_ ? range_ - offset : width * step_);
  }
  void take_second(std::uint32_t first_width) { take(first_width, scale_ - first_width); }

  // §4. A carry that waits in `low_` does not change which points are multiples of the unit.
  void claim() {
    for (;; ++tail_, open_ = range_) {
      const std::uint64_t above = (low_ + open_ - 1) & (kFirstRange - 1) >> 8 * tail_;
      if (above < open_) {
        open_ -= above + 1;
        return;
      }
    }
  }

 protected:
  std::uint64_t share_of_yes(std::uint32_t chance) const {
    return (range_ >> binary_coder::kChanceBits) * chance;
  }

  // With masks, since the answer is hard to predict.
  void answer(std::uint64_t share, bool yes) {
    const std::uint64_t no = std::uint64_t{yes} - 1;
    narrow(share & no, share + ((range_ - 2 * share) & no));
  }

  void drop_top_byte() { low_ = low_ % kLeastRange << 8; }

  // A carry stays above the window until the next shift. Between shifts low + range never grows,
  // so there is at most one.
  std::uint64_t low_ = 0;
  std::uint64_t range_ = kFirstRange;
  std::uint64_t step_ = 1;
  // The first claim takes the only point of no bytes.
  std::uint64_t open_ = 0;
  std::uint32_t tail_ = 0;

 private:
  void narrow(std::uint64_t offset, std::uint64_t share) {
    Side& side = static_cast<Side&>(*this);
    side.skip(offset);
    low_ += offset;
    range_ = share;
    open_ = std::min(std::max(open_, offset) - offset, share);
    while (range_ < kLeastRange) {
      side.shift();
      drop_top_byte();
      range_ <<= 8;
      open_ = tail_ == 0 ? range_ : open_ << 8;
      tail_ -= tail_ == 0 ? 0 : 1;
    }
  }

  std::uint32_t scale_ = 1;
};

class Encoder : public Coder<Encoder> {
 public:
  static constexpr bool kEncodes = true;

  explicit Encoder(Bytes& message) : message_(&message) {}

  void code(std::uint32_t chance, bool yes) { answer(share_of_yes(chance), yes); }

  // §5: ends the message at the point that was claimed last.
  void finish() {
    low_ += open_;
    // One byte too many is written, which delivers the carry even if the tail is empty.
    for (std::uint32_t i = 0; i <= tail_; ++i) {
      shift();
      drop_top_byte();
    }
    message_->pop_back();
  }

 private:
  friend Coder;
  void skip(std::uint64_t) {}
  void shift() { binary_coder::append(*message_, low_ / kLeastRange); }

  Bytes* message_;
};

class Decoder : public Coder<Decoder> {
 public:
  static constexpr bool kEncodes = false;

  explicit Decoder(ByteView message) : next_(message.data()), left_(message.size()) {
    for (std::size_t i = 0; i < kWindowBytes; ++i) code_ = code_ << 8 | byte_at(i);
  }

  // Out of line, to keep it from the loops that mostly serve another coder.
  bool code(std::uint32_t chance);

  // Where the coded value lies in the scale that was last divided. In the last option's share it
  // may be beyond the scale, and no value is invalid.
  std::uint32_t value() const { return static_cast<std::uint32_t>(code_ / step_); }
  bool value_is_below(std::uint32_t bound) const { return code_ < bound * step_; }
  static void require_value_below(std::uint32_t /*scale*/) {}

  // §5: whether the message ends at the point that was claimed last.
  bool has_ended() const { return code_ == open_ && left_ == tail_; }
  // Whether the window holds zeros from beyond the message's end.
  bool has_read_past_end() const { return left_ < kWindowBytes; }

 private:
  friend Coder;
  [[noreturn]] static void reject_as_truncated();

  std::uint64_t byte_at(std::size_t index) const { return index < left_ ? next_[index] : 0; }
  void skip(std::uint64_t offset) { code_ -= offset; }
  void shift() {
    if (left_ == 0) reject_as_truncated();
    code_ = code_ << 8 | byte_at(kWindowBytes);
    ++next_;
    --left_;
  }

  // The message from the window's first byte on.
  const std::uint8_t* next_;
  std::size_t left_;
  std::uint64_t code_ = 0;
};

}  // namespace pmzip::optimized::message_coder
