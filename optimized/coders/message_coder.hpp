#pragma once

#include <cstddef>
#include <cstdint>

#include "optimized/coders/binary_coder.hpp"
#include "optimized/coders/carryless_coder.hpp"
#include "optimized/coders/message_coder_steps.hpp"
#include "pmzip/bytes.hpp"

// spec/message_coder.md. Both sides take choices as the carry-less coder does, and questions as the
// binary coder does, so that either model can drive them. A new one has claimed its first point.
namespace pmzip::optimized::message_coder {

using Math = Steps<std::uint64_t>;

// What both directions do alike. `Side` has `shift()`, which moves a byte, and `skip(offset)`,
// which it is told whenever the low end rises.
template <class Side>
class Coder {
 public:
  // Begins a choice out of `scale`, and returns that.
  std::uint32_t divide(std::uint32_t scale) {
    step_ = Math::step_of(range_, scale);
    return scale_ = scale;
  }
  void divide_binary() { divide(carryless::kBinaryScale); }

  // §3.
  void take(std::uint32_t start, std::uint32_t width) {
    narrow(Math::part_of(range_, step_, start, width, scale_));
  }
  void take_second(std::uint32_t first_width) { take(first_width, scale_ - first_width); }

  // §4.
  void claim() {
    for (;; ++tail_, open_ = range_) {
      const std::uint64_t above = Math::above_point(low_, open_, tail_);
      if (Math::can_claim(open_, above)) {
        open_ = Math::claimed(open_, above);
        return;
      }
    }
  }

 protected:
  std::uint64_t share_of_yes(std::uint32_t chance) const {
    return Math::share_of_yes(range_, chance);
  }

  void answer(std::uint64_t share, bool yes) {
    narrow(Math::part_of_answer(range_, share, std::uint64_t{yes}));
  }

  void drop_top_byte() { low_ = Math::shifted_low(low_); }

  // A carry stays above the window until the next shift. Between shifts low + range never grows,
  // so there is at most one.
  std::uint64_t low_ = 0;
  std::uint64_t range_ = kFirstRange;
  std::uint64_t step_ = 1;
  std::uint64_t open_ = kFirstOpen;
  std::uint32_t tail_ = 0;

 private:
  void narrow(Math::Part part) {
    Side& side = static_cast<Side&>(*this);
    side.skip(part.offset);
    low_ += part.offset;
    range_ = part.size;
    open_ = Math::narrowed_open(open_, part);
    while (Math::needs_shift(range_)) {
      side.shift();
      drop_top_byte();
      range_ = Math::shifted_range(range_);
      open_ = Math::shifted_open(open_, tail_, range_);
      tail_ = Math::shifted_tail(tail_);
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
  void shift() { binary_coder::append(*message_, Math::outgoing(low_)); }

  Bytes* message_;
};

class Decoder : public Coder<Decoder> {
 public:
  static constexpr bool kEncodes = false;

  explicit Decoder(ByteView message) : next_(message.data()), left_(message.size()) {
    for (std::size_t i = 0; i < kWindowBytes; ++i) code_ = Math::shifted_code(code_, byte_at(i));
  }

  // Out of line, to keep it from the loops that mostly serve another coder.
  bool code(std::uint32_t chance);

  // Where the coded value lies in the scale that was last divided. In the last option's share it
  // may be beyond the scale, and no value is invalid.
  std::uint32_t value() const { return static_cast<std::uint32_t>(Math::value_of(code_, step_)); }
  bool value_is_below(std::uint32_t bound) const {
    return Math::value_is_below(code_, step_, bound);
  }
  static void require_value_below(std::uint32_t /*scale*/) {}

  // §5: whether the message ends at the point that was claimed last.
  bool has_ended() const { return Math::has_ended(code_, open_, left_, tail_); }
  // Whether the window holds zeros from beyond the message's end.
  bool has_read_past_end() const { return left_ < kWindowBytes; }

 private:
  friend Coder;
  [[noreturn]] static void reject_as_truncated();

  std::uint64_t byte_at(std::size_t index) const { return index < left_ ? next_[index] : 0; }
  void skip(std::uint64_t offset) { code_ -= offset; }
  void shift() {
    if (left_ == 0) reject_as_truncated();
    code_ = Math::shifted_code(code_, byte_at(kWindowBytes));
    ++next_;
    --left_;
  }

  // The message from the window's first byte on.
  const std::uint8_t* next_;
  std::size_t left_;
  std::uint64_t code_ = 0;
};

}  // namespace pmzip::optimized::message_coder
