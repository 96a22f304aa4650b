#include "reference/coders/range_coder.hpp"

#include <array>
#include <cmath>
#include <numeric>

#include "reference/coders/carry.hpp"
#include "reference/coders/range_coder_rules.hpp"
#include "reference/coders/range_coder_steps.hpp"

namespace pmzip::reference {
namespace {

using range_coder::kRules;
using Steps = RangeSteps<std::uint64_t>;

constexpr std::size_t kWindowBytes = 8;
constexpr std::size_t kShiftBytes = 4;

// §2: the range is cut into as many equal units as the weights add up to, and the options own them
// in order. What the division leaves over belongs to no option.
Share<std::uint64_t> share_of(std::uint64_t range, const Weights& weights, std::size_t option,
                              Trace& trace) {
  std::uint64_t start = 0;
  for (std::size_t earlier = 0; earlier < option; ++earlier) start += weights[earlier];
  const Share share = Steps::share(range, start, weights[option], total_of(weights));
  trace.spend(std::log2(static_cast<double>(range) / static_cast<double>(share.range)));
  return share;
}

struct Ending {
  std::size_t length;
  std::uint64_t block;
};

// §5.1: a stream of k more bytes stands for a block of 256^(8 − k) values. The ending is the
// shortest whose block fits the range twice, for then a whole aligned block is sure to lie inside.
Ending ending_for(std::uint64_t range) {
  if (range == Steps::kFull) return {0, 1};
  Ending ending{1, std::uint64_t{1} << 56};
  while (Steps::holds_block(range, ending.block) == 0) {
    ending = {ending.length + 1, ending.block / 256};
  }
  return ending;
}

// Appends the first `count` bytes of a number of `width` bytes.
void write(Bytes& stream, std::uint64_t number, std::size_t width, std::size_t count) {
  for (std::size_t index = 1; index <= count; ++index) {
    stream.push_back(static_cast<std::uint8_t>(number >> 8 * (width - index)));
  }
}

// `gap` is the distance from `low` up to the ending's block.
void report_ending(const Trace& trace, Ending ending, std::uint64_t range, std::uint64_t gap) {
  constexpr std::array kByLength{
      &kRules["range_coder.no_ending"],   &kRules["range_coder.ending_of_1"],
      &kRules["range_coder.ending_of_2"], &kRules["range_coder.ending_of_3"],
      &kRules["range_coder.ending_of_4"], &kRules["range_coder.ending_of_5"]};
  trace.apply(*kByLength.at(ending.length));
  trace.apply_if(ending.length > 1 && range / 256 >= ending.block,
                 kRules["range_coder.ending_for_two_blocks"]);
  trace.apply_if(ending.length > 0 && gap == 0, kRules["range_coder.aligned_ending"]);
}

// The last step is charged all bits of the stream that the choices have not accounted for.
void report_flush(Trace& trace, std::size_t text_size, std::size_t stream_size) {
  trace.spend(8 * static_cast<double>(stream_size) - trace.spent());
  trace.step({.section = "range_coder 5", .choice = "flush", .offset = text_size});
}

}  // namespace

std::int64_t total_of(const Weights& weights) {
  return std::accumulate(weights.begin(), weights.end(), std::int64_t{0});
}

// §3: the interval runs from `low_` for `range_` values, behind the bytes already written.
RangeEncoder::RangeEncoder(Trace& trace) : trace_(trace), range_(Steps::kFull) {}

// §3.1: `low_` is only the last 8 bytes of a long number, so an overflow carries into the stream.
bool RangeEncoder::add_to_low(std::uint64_t offset) {
  const Sum sum = Steps::add(low_, offset);
  low_ = sum.low;
  if (sum.carry == 0) return false;
  const std::size_t wrapped = carry_into(stream_);
  trace_.apply(kRules["range_coder.carry"], {{"written", stream_.size()}, {"wrapped", wrapped}});
  trace_.apply_if(wrapped > 0, kRules["range_coder.carry_through_byte"]);
  trace_.apply_if(wrapped >= kShiftBytes, kRules["range_coder.carry_through_shift"]);
  trace_.apply_if(wrapped >= 2 * kShiftBytes, kRules["range_coder.carry_through_two_shifts"]);
  return true;
}

// §3.2: narrows the interval to the option's share. Once the range is below 2^32 the top half of
// `low_` is written, which keeps the range wide enough for any total.
void RangeEncoder::encode(const Weights& weights, std::size_t option) {
  const Share share = share_of(range_, weights, option, trace_);
  add_to_low(share.offset);
  range_ = share.range;
  if (Steps::must_shift(range_) == 1) {
    trace_.apply(kRules["range_coder.shift"]);
    const Split split = Steps::shift_out(low_);
    write(stream_, split.written, kShiftBytes, kShiftBytes);
    low_ = split.low;
    range_ = Steps::shift_in(range_, 0);
  }
}

// §5.2: rounds `low_` up to a whole block, and writes the bytes that name the block.
Bytes RangeEncoder::finish(std::size_t text_size) {
  const Ending ending = ending_for(range_);
  const std::uint64_t gap = Steps::gap_to_block(low_, ending.block);
  report_ending(trace_, ending, range_, gap);
  if (add_to_low(gap)) trace_.apply(kRules["range_coder.carry_in_ending"]);
  write(stream_, low_, kWindowBytes, ending.length);
  report_flush(trace_, text_size, stream_.size());
  return stream_;
}

// §4.1: `code_` is how far the stream's value lies above the encoder's `low_`.
RangeDecoder::RangeDecoder(ByteView stream, Trace& trace)
    : trace_(trace), stream_(stream), code_(read(kWindowBytes)), range_(Steps::kFull) {}

// §4.1: the window runs past the end of every valid stream, so missing bytes read as zeros.
std::uint64_t RangeDecoder::read(std::size_t count) {
  trace_.apply_if(position_ + count > stream_.size(), kRules["range_coder.missing_bytes"]);
  std::uint64_t number = 0;
  for (; count > 0; --count, ++position_) {
    number = 256 * number + (position_ < stream_.size() ? stream_[position_] : 0);
  }
  return number;
}

// §4.2: finds the option whose share holds the code, and narrows the range as the encoder did.
std::size_t RangeDecoder::decode(const Weights& weights) {
  require_certainty();
  const std::uint64_t total = total_of(weights);
  const std::uint64_t target = Steps::target(code_, range_, total);
  if (target >= total) trace_.reject(kRules["range_coder.bad_interval"], ErrorCode::bad_interval);
  std::size_t option = 0;
  for (std::uint64_t end = weights[0]; end <= target; end += weights[option]) ++option;

  const Share share = share_of(range_, weights, option, trace_);
  code_ -= share.offset;
  range_ = share.range;
  if (Steps::must_shift(range_) == 1) {
    trace_.apply(kRules["range_coder.shift"]);
    code_ = Steps::shift_in(code_, read(kShiftBytes));
    range_ = Steps::shift_in(range_, 0);
  }
  require_certainty();
  return option;
}

// §4.3: if other bytes in place of the missing ones could have changed a choice, the stream was cut
// short. Without this test a cut stream would decode to a wrong text.
void RangeDecoder::require_certainty() const {
  if (position_ <= stream_.size()) return;
  const std::size_t missing = position_ - stream_.size();
  if (missing >= kWindowBytes) {
    trace_.reject(kRules["range_coder.window_missing"], ErrorCode::truncated);
  }
  if (Steps::is_certain(code_, range_, 8 * missing) == 0) {
    trace_.reject(kRules["range_coder.uncertain"], ErrorCode::truncated);
  }
}

// §5.3: only the encoder's own ending is accepted, so that the choices have one valid stream.
void RangeDecoder::finish(std::size_t text_size) {
  const Ending ending = ending_for(range_);
  const std::size_t length = position_ - kWindowBytes + ending.length;
  if (stream_.size() < length) {
    trace_.reject(kRules["range_coder.short_ending"], ErrorCode::truncated);
  }
  if (stream_.size() > length) {
    trace_.reject(kRules["range_coder.trailing_data"], ErrorCode::trailing_data);
  }
  if (code_ >= ending.block) trace_.reject(kRules["range_coder.bad_ending"], ErrorCode::bad_ending);
  report_ending(trace_, ending, range_, code_);
  report_flush(trace_, text_size, length);
}

}  // namespace pmzip::reference
