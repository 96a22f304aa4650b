#include "reference/coders/message_coder.hpp"

#include <cmath>

#include "reference/coders/carry.hpp"
#include "reference/coders/message_coder_rules.hpp"

namespace pmzip::reference::message_coder {
namespace {

using Arithmetic = Steps<std::uint64_t>;

}  // namespace

// §3, step 1: an option starts where the widths before it end.
Share<std::uint64_t> Interval::share_of(Widths widths, std::size_t option) const {
  return Arithmetic::share(range_, sum_of_widths(widths.first(option)), widths[option],
                           sum_of_widths(widths));
}

// §3, steps 3 to 5: the interval becomes the option's share.
void Interval::narrow(Widths widths, std::size_t option) {
  const bool is_last = option + 1 == widths.size();
  const Share<std::uint64_t> share = share_of(widths, option);
  trace_.spend(std::log2(static_cast<double>(range_) / static_cast<double>(share.range)));
  trace_.apply_if(is_last && range_ % sum_of_widths(widths) != 0,
                  kRules["message_coder.remainder"]);
  range_ = share.range;
  open_ = Arithmetic::open_within(open_, share);
  trace_.apply(open_ == range_ ? kRules["message_coder.claims_cut_off"]
               : open_ > 0     ? kRules["message_coder.claims_kept"]
                               : kRules["message_coder.none_open"]);
  raise_low(share.offset);
  while (Arithmetic::must_shift(range_)) shift();
}

// §3, step 4: `low_` is only the last 7 bytes of a long number, so an overflow goes into the
// others.
void Interval::raise_low(std::uint64_t distance) {
  const Sum<std::uint64_t> sum = Arithmetic::add(low_, distance);
  low_ = sum.low;
  if (sum.carry == 1) carry();
}

// §3, step 5: the window moves on a byte. A point is never shorter than what has left the window.
void Interval::shift() {
  trace_.apply(kRules["message_coder.shift"]);
  const Split<std::uint64_t> split = Arithmetic::shift_out(low_);
  pass_byte(static_cast<std::uint8_t>(split.written));
  ++shifts_;
  low_ = split.low;
  range_ = Arithmetic::shift_in(range_, 0);
  trace_.apply(tail_ > 0 ? kRules["message_coder.shift_shortens_tail"]
                         : kRules["message_coder.shift_without_tail"]);
  open_ = Arithmetic::open_after_shift(open_, tail_, range_);
  tail_ = Arithmetic::tail_after_shift(tail_);
}

// §4: points of one length are claimed from the top down. Once the
// interval has none left, the longer ones have their turn.
void Interval::claim_point() {
  while (!Arithmetic::has_open_point(low_, open_, Arithmetic::spacing_of(tail_))) {
    trace_.apply(kRules["message_coder.longer_tail"]);
    ++tail_;
    open_ = range_;
  }
  open_ = Arithmetic::open_after_claim(low_, open_, Arithmetic::spacing_of(tail_));
  trace_.apply(kRules["message_coder.claim"], {{"length", shifts_ + tail_}, {"open", open_}});
  trace_.apply_if(open_ == 0, kRules["message_coder.claim_at_low"]);
}

// §6: the last step is charged all bits of the message that the choices have not accounted for.
// That can be less than none, since the message's length says something too.
void Interval::report_ending(std::size_t text_size, ByteView message) const {
  trace_.apply(tail_ == 0   ? kRules["message_coder.end_without_tail"]
               : tail_ == 1 ? kRules["message_coder.end_with_1_byte"]
               : tail_ == 2 ? kRules["message_coder.end_with_2_bytes"]
                            : kRules["message_coder.end_with_3_bytes"]);
  trace_.apply_if(!message.empty() && message.back() == 0, kRules["message_coder.end_with_zero"]);
  trace_.spend(8 * static_cast<double>(message.size()) - trace_.spent());
  trace_.step({.section = "message_coder 5", .choice = "flush", .offset = text_size},
              {{"shifts", shifts_}, {"tail", tail_}});
}

std::size_t Encoder::code(Widths widths, std::size_t wanted) {
  narrow(widths, wanted);
  return wanted;
}

void Encoder::carry() {
  const std::size_t wrapped = carry_into(message_);
  trace_.apply(kRules["message_coder.carry"], {{"written", message_.size()}, {"wrapped", wrapped}});
  trace_.apply_if(wrapped > 0, kRules["message_coder.carry_through_byte"]);
}

// §5: the message is the claimed point, without the zeros after its tail.
Bytes Encoder::finish(std::size_t text_size) {
  trace_.apply_if(low_ + open_ >= kWindow, kRules["message_coder.end_carries"]);
  raise_low(open_);
  for (std::uint64_t place = 1; place <= tail_; ++place) {
    message_.push_back(static_cast<std::uint8_t>(Arithmetic::byte_of(low_, place)));
  }
  report_ending(text_size, message_);
  return message_;
}

// §2: `code_` is how far the message's value lies above `low_`.
Decoder::Decoder(ByteView message, Trace& trace) : Interval(trace), message_(message) {
  for (std::size_t place = 0; place < kWindowBytes; ++place) read(place);
}

void Decoder::read(std::size_t place) {
  trace_.apply_if(place >= message_.size(), kRules["message_coder.read_past_end"]);
  code_ = Arithmetic::shift_in(code_, place < message_.size() ? message_[place] : 0);
}

// §3, step 2: the option is the one whose share holds the code.
std::size_t Decoder::code(Widths widths, std::size_t /*wanted*/) {
  const std::uint64_t target = Arithmetic::target(code_, range_, sum_of_widths(widths));
  const std::size_t option = option_at(widths, static_cast<std::uint32_t>(target));
  code_ -= share_of(widths, option).offset;
  narrow(widths, option);
  return option;
}

// §3, step 5: after this shift every point would be longer than the message, so none could end it.
void Decoder::pass_byte(std::uint8_t /*top_byte*/) {
  if (shifts_ == message_.size()) {
    trace_.reject(kRules["message_coder.truncated"], ErrorCode::truncated);
  }
  read(shifts_ + kWindowBytes);
}

// §5: the message must have the claimed point's value, and its length.
bool Decoder::is_at_end() const {
  const bool is_end = Arithmetic::is_end(code_, open_, shifts_, tail_, message_.size());
  trace_.apply_if(code_ == open_ && !is_end, kRules["message_coder.other_length"]);
  return is_end;
}

}  // namespace pmzip::reference::message_coder
