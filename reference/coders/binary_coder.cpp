#include "reference/coders/binary_coder.hpp"

#include <cmath>

#include "reference/coders/binary_coder_rules.hpp"
#include "reference/coders/binary_coder_steps.hpp"
#include "reference/coders/carry.hpp"

namespace pmzip::reference {
namespace {

using binary_coder::kRules;
using Steps = BinarySteps<std::uint64_t>;

constexpr int kWindowBytes = 4;

// §2: yes owns the lower part of the range, in proportion to its chance, and no owns the rest.
Share<std::uint64_t> share_of(std::uint64_t range, Chance chance, bool yes, Trace& trace) {
  const Share share = Steps::share(range, chance, yes ? 1 : 0);
  trace.spend(std::log2(static_cast<double>(range) / static_cast<double>(share.range)));
  trace.apply_if(share.range == Steps::kLeast, kRules["binary_coder.least_range"]);
  trace.apply_if(share.range < Steps::kLeast, kRules["binary_coder.shift"]);
  trace.apply_if(share.range < Steps::kLeast / 256, kRules["binary_coder.double_shift"]);
  return share;
}

// §6: the last step is charged all bits of the stream that the answers have not accounted for.
void report_ending(Trace& trace, std::size_t text_size, ByteView stream) {
  trace.apply(text_size == 0 ? kRules["binary_coder.empty_stream"] : kRules["binary_coder.ending"]);
  trace.spend(8 * static_cast<double>(stream.size()) - trace.spent());
  trace.step({.section = "binary_coder 3.2", .choice = "flush", .offset = text_size});
}

}  // namespace

// §3: the interval runs from `low_` for `range_` values, behind the bytes already written.
BinaryEncoder::BinaryEncoder(std::size_t text_size, Trace& trace)
    : trace_(trace), text_size_(text_size), range_(Steps::kFull) {}

// §3.1: narrows the interval to the answer's share. `low_` is only the last 4 bytes of a long
// number, so an overflow carries into the stream. Bytes then go out until the range is 2^24 or
// more, which is wide enough for any chance.
void BinaryEncoder::encode(Chance chance, bool yes) {
  const Share share = share_of(range_, chance, yes, trace_);
  const Sum sum = Steps::add(low_, share.offset);
  low_ = sum.low;
  range_ = share.range;
  if (sum.carry == 1) {
    const std::size_t wrapped = carry_into(stream_);
    trace_.apply(kRules["binary_coder.carry"], {{"written", stream_.size()}, {"wrapped", wrapped}});
    trace_.apply_if(wrapped >= 1, kRules["binary_coder.carry_through_byte"]);
    trace_.apply_if(wrapped >= 2, kRules["binary_coder.carry_through_two_bytes"]);
  }
  for (; Steps::must_shift(range_) == 1; range_ = Steps::shift_in(range_, 0)) shift();
}

void BinaryEncoder::shift() {
  const Split split = Steps::shift_out(low_);
  stream_.push_back(static_cast<std::uint8_t>(split.written));
  low_ = split.low;
}

// §3.2: the stream ends with all of `low_`, unless the text is empty and so has no stream (§1).
Bytes BinaryEncoder::finish() {
  if (text_size_ > 0) {
    for (int count = 0; count < kWindowBytes; ++count) shift();
  }
  report_ending(trace_, text_size_, stream_);
  return stream_;
}

// §4.1: `code_` is how far the stream's value lies above the encoder's `low_`.
BinaryDecoder::BinaryDecoder(ByteView stream, std::size_t text_size, Trace& trace)
    : trace_(trace), text_size_(text_size), stream_(stream), range_(Steps::kFull) {
  if (text_size > 0) {
    for (int count = 0; count < kWindowBytes; ++count) read();
  } else if (!stream.empty()) {
    trace_.reject(kRules["binary_coder.stream_for_nothing"], ErrorCode::trailing_data);
  }
}

void BinaryDecoder::read() {
  if (position_ == stream_.size()) {
    trace_.reject(position_ < kWindowBytes ? kRules["binary_coder.short_window"]
                                           : kRules["binary_coder.truncated"],
                  ErrorCode::truncated);
  }
  code_ = Steps::shift_in(code_, stream_[position_++]);
}

// §4.2: the answer is the one whose share holds the code. The range narrows as the encoder's did.
bool BinaryDecoder::decode(Chance chance) {
  const bool yes = Steps::answer(code_, range_, chance) == 1;
  const Share share = share_of(range_, chance, yes, trace_);
  code_ -= share.offset;
  trace_.apply_if(!yes && code_ == 0, kRules["binary_coder.code_at_bound"]);
  range_ = share.range;
  for (; Steps::must_shift(range_) == 1; range_ = Steps::shift_in(range_, 0)) read();
  return yes;
}

// §4.3: only the encoder's own ending is accepted, so that the answers have one valid stream.
void BinaryDecoder::finish() {
  if (position_ < stream_.size()) {
    trace_.reject(kRules["binary_coder.trailing_data"], ErrorCode::trailing_data);
  }
  if (code_ != 0) trace_.reject(kRules["binary_coder.bad_ending"], ErrorCode::bad_ending);
  report_ending(trace_, text_size_, stream_);
}

}  // namespace pmzip::reference
