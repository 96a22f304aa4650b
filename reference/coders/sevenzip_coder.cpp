#include "reference/coders/sevenzip_coder.hpp"

#include <cmath>

#include "reference/coders/sevenzip_coder_rules.hpp"

namespace pmzip::reference::sevenzip {

// §2, §3. Narrows the range to an option's part, and widens it again by whole bytes, so that the
// next choice can divide it finely.
void RangeCoder::take(Share<std::uint32_t> part) {
  trace_.spend(std::log2(static_cast<double>(range_) / part.range));
  advance(part.offset);
  range_ = part.range;
  trace_.apply_if(range_ == (1 << 24) - 1, kRules["sevenzip_coder.least_range_below"]);
  trace_.apply_if(range_ < 1 << 16, kRules["sevenzip_coder.second_shift"]);
  while (must_shift(range_) == 1) {
    trace_.apply(kRules["sevenzip_coder.shift"]);
    range_ = shifted_in<std::uint32_t>(range_, 0);
    shift();
  }
  trace_.apply_if(range_ == 1 << 24, kRules["sevenzip_coder.least_range_at"]);
}

// §2.1. The options share the range in proportion to their widths, and the remainder is lost.
void RangeCoder::take_ordinary(Widths widths, std::size_t option) {
  const std::uint32_t start = sum_of_widths(widths.first(option));
  take(part_of<std::uint32_t>(range_, start, widths[option], sum_of_widths(widths)));
}

// §2.2. Only the first option's part is computed, and the second has all the rest.
void RangeCoder::take_binary(Widths widths, std::size_t option) {
  trace_.apply(option == 0 ? kRules["sevenzip_coder.binary_first"]
                           : kRules["sevenzip_coder.binary_second"]);
  take(binary_part_of<std::uint32_t>(range_, widths[0], static_cast<std::uint32_t>(option)));
}

// §4. The choices have paid for all shifts, and for the part of the last four bytes that the range
// no longer covers. The flush pays for the rest of those, and for the stream's first byte.
void RangeCoder::report_flush(std::size_t text_size) {
  trace_.apply(kRules["sevenzip_coder.flush"]);
  trace_.spend(40 - std::log2(double{UINT32_MAX} / range_));
  trace_.step({.section = "sevenzip_coder 4", .choice = "flush", .offset = text_size});
}

std::size_t Encoder::code(Widths widths, std::size_t wanted) {
  take_ordinary(widths, wanted);
  return wanted;
}

std::size_t Encoder::code_binary(Widths widths, std::size_t wanted) {
  take_binary(widths, wanted);
  return wanted;
}

// §4.1. Adds to `low` as on paper: what does not fit in 32 bits carries into the bytes written. It
// never reaches the stream's first byte, since each range lies within the one before.
void Encoder::advance(std::uint32_t amount) {
  const Sum<std::uint32_t> sum = added(low_, amount);
  low_ = sum.low;
  if (sum.carry == 0) return;
  auto byte = stream_.rbegin();
  for (; *byte == 0xFF; ++byte) *byte = 0;
  ++*byte;

  const std::ptrdiff_t passed = byte - stream_.rbegin();
  trace_.apply(kRules["sevenzip_coder.carry"]);
  if (passed > 0) trace_.apply(kRules["sevenzip_coder.carry_through"], {{"bytes", passed}});
  trace_.apply_if(passed > 256, kRules["sevenzip_coder.long_carry"]);
}

// §4.1. The top byte of the 32 bits joins the bytes written, where a carry may yet change it.
void Encoder::shift() {
  const Split<std::uint32_t> split = shifted_out(low_);
  const bool follows_ffs = stream_.back() == 0xFF && stream_[stream_.size() - 2] == 0xFF;
  trace_.apply_if(follows_ffs && split.written != 0xFF, kRules["sevenzip_coder.ff_stays"]);
  stream_.push_back(static_cast<std::uint8_t>(split.written));
  low_ = split.low;
}

// §4. Any number in the range would do as an ending. The format demands `low` itself.
Bytes Encoder::finish(std::size_t text_size) {
  for (int count = 0; count < 4; ++count) shift();
  trace_.apply_if(stream_.back() == 0xFF, kRules["sevenzip_coder.ends_in_ff"]);
  report_flush(text_size);
  return stream_;
}

// §1. The first five bytes spell a number that must lie within the first range.
Decoder::Decoder(ByteView stream, Trace& trace) : RangeCoder(trace) {
  if (stream.size() < 5) trace_.reject(kRules["sevenzip_coder.short_start"], ErrorCode::truncated);
  if (stream[0] != 0) trace_.reject(kRules["sevenzip_coder.first_byte"], ErrorCode::bad_interval);
  unread_ = stream.subspan(1);
  for (int count = 0; count < 4; ++count) read_byte();
  if (offset_ == UINT32_MAX) {
    trace_.reject(kRules["sevenzip_coder.all_ones"], ErrorCode::bad_interval);
  }
}

// §2.1. Finds the option in whose part the offset lies. The remainder of the division is in no
// option's part, so no encoder leads there.
std::size_t Decoder::code(Widths widths, std::size_t /*wanted*/) {
  const std::uint32_t scale = sum_of_widths(widths);
  const std::uint32_t point = point_of(offset_, range_, scale);
  if (point >= scale) {
    trace_.reject(kRules["sevenzip_coder.point_beyond_scale"], ErrorCode::bad_interval);
  }
  const std::size_t option = option_at(widths, point);
  take_ordinary(widths, option);
  return option;
}

// §2.2. The two parts cover the whole range, so every offset is valid.
std::size_t Decoder::code_binary(Widths widths, std::size_t /*wanted*/) {
  const auto bound = bound_of<std::uint32_t>(range_, widths[0]);
  trace_.apply_if(offset_ == bound, kRules["sevenzip_coder.bound_at"]);
  trace_.apply_if(offset_ >= bound_of(range_, sum_of_widths(widths)),
                  kRules["sevenzip_coder.offset_in_remainder"]);
  const std::size_t option = binary_option_at<std::uint32_t>(offset_, range_, widths[0]);
  take_binary(widths, option);
  return option;
}

// §3. A decoder reads a byte wherever the encoder wrote one.
void Decoder::read_byte() {
  if (unread_.empty()) trace_.reject(kRules["sevenzip_coder.truncated"], ErrorCode::truncated);
  offset_ = shifted_in<std::uint32_t>(offset_, unread_.front());
  unread_ = unread_.subspan(1);
}

// §4. Accepts only the encoder's ending: nothing follows, and the stream spells exactly `low`.
void Decoder::finish(std::size_t text_size) {
  if (!unread_.empty()) {
    trace_.reject(kRules["sevenzip_coder.trailing_data"], ErrorCode::trailing_data);
  }
  if (offset_ != 0) trace_.reject(kRules["sevenzip_coder.bad_ending"], ErrorCode::bad_ending);
  report_flush(text_size);
}

}  // namespace pmzip::reference::sevenzip
