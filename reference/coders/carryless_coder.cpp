#include "reference/coders/carryless_coder.hpp"

#include <cmath>

#include "reference/coders/carryless_coder_rules.hpp"

namespace pmzip::reference::carryless {

// §2. Narrows the range to the option's share of it. What that costs is the factor by which the
// range shrinks, with any part that normalising gives up.
void RangeCoder::take(std::uint32_t start, std::uint32_t width, std::uint32_t scale) {
  const std::uint32_t range_before = state_.range;
  if (scale > range_before) {
    trace_.apply(kRules["carryless_coder.scale_lowered"],
                 {{"scale", scale}, {"range", range_before}});
    trace_.apply_if(start + width == scale, kRules["carryless_coder.last_option_lowered"]);
  }
  state_ = narrowed(state_, start, start + width, scale);
  normalise();
  trace_.spend(std::log2(static_cast<double>(range_before) / state_.range));
}

// §3. Shifts out each top byte that no later choice can change. A range that has become too narrow
// for the next choice while its top byte is still open gives up its upper part, which settles it.
void RangeCoder::normalise() {
  int shifts = 0;
  int underflows = 0;
  for (auto round = next_shift(state_); round.due == 1; round = next_shift(state_)) {
    if (round.byte == (state_.low + state_.range) >> 24) {
      trace_.apply(kRules["carryless_coder.settled_byte"]);
    } else {
      trace_.apply(kRules["carryless_coder.underflow"],
                   {{"low", state_.low}, {"range", state_.range}});
      trace_.apply_if(state_.range == 0x7FFF, kRules["carryless_coder.least_range_below"]);
      trace_.apply_if(++underflows == 2, kRules["carryless_coder.underflow_twice"]);
    }
    trace_.apply_if(++shifts == 3, kRules["carryless_coder.third_shift"]);
    shift(static_cast<std::uint8_t>(round.byte));
    state_ = round.state;
    trace_.spend(8);
  }
  trace_.apply_if(state_.range < 1 << 24, kRules["carryless_coder.unsettled_byte"]);
  trace_.apply_if(state_.range == 0x8000, kRules["carryless_coder.least_range_at"]);
}

// §4. The choices have paid for the part of the last four bytes that the range no longer covers,
// and the flush pays for the rest.
void RangeCoder::report_flush(std::size_t text_size) {
  trace_.apply(kRules["carryless_coder.flush"]);
  trace_.spend(32 - std::log2(double{UINT32_MAX} / state_.range));
  trace_.step({.section = "carryless_coder 4", .choice = "flush", .offset = text_size});
}

std::size_t Encoder::code(Widths widths, std::size_t wanted) {
  take(sum_of_widths(widths.first(wanted)), widths[wanted], sum_of_widths(widths));
  return wanted;
}

// §4. Any number in the range would do as an ending. The format demands `low` itself.
Bytes Encoder::finish(std::size_t text_size) {
  for (const int place : {24, 16, 8, 0}) {
    stream_.push_back(static_cast<std::uint8_t>(state_.low >> place));
  }
  report_flush(text_size);
  return stream_;
}

// §1. A decoder runs four bytes ahead of the encoder. Only the highest of their values lies outside
// the first range.
Decoder::Decoder(ByteView stream, Trace& trace) : RangeCoder(trace), unread_(stream) {
  for (int count = 0; count < 4; ++count) read_byte();
  if (offset_ == UINT32_MAX) {
    trace_.reject(kRules["carryless_coder.all_ones"], ErrorCode::bad_interval);
  }
}

// §2. Finds the option in whose share the offset lies. The remainder of the division is in no
// option's share, so no encoder leads there.
std::size_t Decoder::code(Widths widths, std::size_t /*wanted*/) {
  const std::uint32_t scale = sum_of_widths(widths);
  const std::uint32_t point = point_of(offset_, state_.range, scale);
  if (point >= capped(scale, state_.range)) {
    trace_.reject(kRules["carryless_coder.point_beyond_scale"], ErrorCode::bad_interval);
  }
  const std::size_t option = option_at(widths, point);
  const std::uint32_t start = sum_of_widths(widths.first(option));
  offset_ = offset_within(offset_, state_.range, start, scale);
  take(start, widths[option], scale);
  return option;
}

// §3, step 4. A decoder reads a byte wherever the encoder wrote one.
void Decoder::read_byte() {
  if (unread_.empty()) trace_.reject(kRules["carryless_coder.truncated"], ErrorCode::truncated);
  offset_ = offset_with<std::uint32_t>(offset_, unread_.front());
  unread_ = unread_.subspan(1);
}

// §4. Accepts only the encoder's ending: nothing follows, and the stream spells exactly `low`.
void Decoder::finish(std::size_t text_size) {
  if (!unread_.empty()) {
    trace_.reject(kRules["carryless_coder.trailing_data"], ErrorCode::trailing_data);
  }
  if (offset_ != 0) trace_.reject(kRules["carryless_coder.bad_ending"], ErrorCode::bad_ending);
  report_flush(text_size);
}

}  // namespace pmzip::reference::carryless
