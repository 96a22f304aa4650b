#include "reference/coders/carryless_coder.hpp"

#include <cmath>
#include <numeric>

namespace pmzip::reference::carryless {
namespace {

std::uint32_t sum_of(Widths widths) { return std::accumulate(widths.begin(), widths.end(), 0); }

}  // namespace

// §2, §3
void RangeCoder::take(Widths widths, std::size_t option) {
  const double range_before = state_.range;
  const std::uint32_t start = sum_of(widths.first(option));
  const std::uint32_t end = start + widths[option];
  state_ = narrowed(state_, start, end, sum_of(widths));
  for (auto round = next_shift(state_); round.due == 1; round = next_shift(state_)) {
    shift(static_cast<std::uint8_t>(round.byte));
    state_ = round.state;
    trace_.spend(8);
  }
  trace_.spend(std::log2(range_before / state_.range));
}

// §4. The choices have paid for the part of the last four bytes that the range no longer covers.
void RangeCoder::report_flush(std::size_t text_size) {
  trace_.spend(32 - std::log2(double{UINT32_MAX} / state_.range));
  trace_.step({.section = "carryless_coder 4", .choice = "flush", .offset = text_size});
}

std::size_t Encoder::code(Widths widths, std::size_t wanted) {
  take(widths, wanted);
  return wanted;
}

// §4
Bytes Encoder::finish(std::size_t text_size) {
  for (const int place : {24, 16, 8, 0}) {
    stream_.push_back(static_cast<std::uint8_t>(state_.low >> place));
  }
  report_flush(text_size);
  return stream_;
}

// §1
Decoder::Decoder(ByteView stream, Trace& trace) : RangeCoder(trace), unread_(stream) {
  for (int count = 0; count < 4; ++count) read_byte();
  if (offset_ == UINT32_MAX) throw Violation(ErrorCode::bad_interval, "carryless_coder 1");
}

// §2
std::size_t Decoder::code(Widths widths, std::size_t /*wanted*/) {
  const std::uint32_t scale = sum_of(widths);
  const std::uint32_t point = point_of(offset_, state_.range, scale);
  if (point >= capped(scale, state_.range)) {
    throw Violation(ErrorCode::bad_interval, "carryless_coder 2");
  }
  std::size_t option = 0;
  std::uint32_t start = 0;
  while (start + widths[option] <= point) start += widths[option++];
  offset_ = offset_within(offset_, state_.range, start, scale);
  take(widths, option);
  return option;
}

// §3
void Decoder::read_byte() {
  if (unread_.empty()) throw Violation(ErrorCode::truncated, "carryless_coder 3");
  offset_ = offset_with<std::uint32_t>(offset_, unread_.front());
  unread_ = unread_.subspan(1);
}

// §4
void Decoder::finish(std::size_t text_size) {
  if (!unread_.empty()) throw Violation(ErrorCode::trailing_data, "carryless_coder 4");
  if (offset_ != 0) throw Violation(ErrorCode::bad_ending, "carryless_coder 4");
  report_flush(text_size);
}

}  // namespace pmzip::reference::carryless
