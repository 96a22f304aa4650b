#include "reference/coders/range_coder.hpp"

#include <cmath>
#include <numeric>

#include "reference/coders/range_coder_steps.hpp"

namespace pmzip::reference {
namespace {

using Steps = RangeSteps<std::uint64_t>;

constexpr std::size_t kWindowBytes = 8;
constexpr std::size_t kShiftBytes = 4;

// §2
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

// §5.1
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

// The ending is charged whatever the choices were not.
void report_flush(Trace& trace, std::size_t text_size, std::size_t stream_size) {
  trace.spend(8 * static_cast<double>(stream_size) - trace.spent());
  trace.step({.section = "range_coder 5", .choice = "flush", .offset = text_size});
}

}  // namespace

std::int64_t total_of(const Weights& weights) {
  return std::accumulate(weights.begin(), weights.end(), std::int64_t{0});
}

// §3
RangeEncoder::RangeEncoder(Trace& trace) : trace_(trace), range_(Steps::kFull) {}

// §3.1
void RangeEncoder::add_to_low(std::uint64_t offset) {
  const Sum sum = Steps::add(low_, offset);
  low_ = sum.low;
  bool carry = sum.carry == 1;
  for (auto byte = stream_.rbegin(); carry; ++byte) carry = ++*byte == 0;
}

// §3.2
void RangeEncoder::encode(const Weights& weights, std::size_t option) {
  const Share share = share_of(range_, weights, option, trace_);
  add_to_low(share.offset);
  range_ = share.range;
  if (Steps::must_shift(range_) == 1) {
    const Split split = Steps::shift_out(low_);
    write(stream_, split.written, kShiftBytes, kShiftBytes);
    low_ = split.low;
    range_ = Steps::shift_in(range_, 0);
  }
}

// §5.2
Bytes RangeEncoder::finish(std::size_t text_size) {
  const Ending ending = ending_for(range_);
  add_to_low(Steps::gap_to_block(low_, ending.block));
  write(stream_, low_, kWindowBytes, ending.length);
  report_flush(trace_, text_size, stream_.size());
  return stream_;
}

// §4.1
RangeDecoder::RangeDecoder(ByteView stream, Trace& trace)
    : trace_(trace), stream_(stream), code_(read(kWindowBytes)), range_(Steps::kFull) {}

std::uint64_t RangeDecoder::read(std::size_t count) {
  std::uint64_t number = 0;
  for (; count > 0; --count, ++position_) {
    number = 256 * number + (position_ < stream_.size() ? stream_[position_] : 0);
  }
  return number;
}

// §4.2
std::size_t RangeDecoder::decode(const Weights& weights) {
  require_certainty();
  const std::uint64_t total = total_of(weights);
  const std::uint64_t target = Steps::target(code_, range_, total);
  if (target >= total) throw Violation(ErrorCode::bad_interval, "range_coder 4.2");
  std::size_t option = 0;
  for (std::uint64_t end = weights[0]; end <= target; end += weights[option]) ++option;

  const Share share = share_of(range_, weights, option, trace_);
  code_ -= share.offset;
  range_ = share.range;
  if (Steps::must_shift(range_) == 1) {
    code_ = Steps::shift_in(code_, read(kShiftBytes));
    range_ = Steps::shift_in(range_, 0);
  }
  require_certainty();
  return option;
}

// §4.3
void RangeDecoder::require_certainty() const {
  if (position_ <= stream_.size()) return;
  const std::size_t missing = position_ - stream_.size();
  if (missing >= kWindowBytes || Steps::is_certain(code_, range_, 8 * missing) == 0) {
    throw Violation(ErrorCode::truncated, "range_coder 4.3");
  }
}

// §5.3
void RangeDecoder::finish(std::size_t text_size) {
  const Ending ending = ending_for(range_);
  const std::size_t length = position_ - kWindowBytes + ending.length;
  if (stream_.size() < length) throw Violation(ErrorCode::truncated, "range_coder 5.3");
  if (stream_.size() > length) throw Violation(ErrorCode::trailing_data, "range_coder 5.3");
  if (code_ >= ending.block) throw Violation(ErrorCode::bad_ending, "range_coder 5.3");
  report_flush(trace_, text_size, length);
}

}  // namespace pmzip::reference
