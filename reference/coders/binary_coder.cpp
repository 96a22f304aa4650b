#include "reference/coders/binary_coder.hpp"

#include <cmath>

#include "reference/coders/binary_coder_steps.hpp"

namespace pmzip::reference {
namespace {

using Steps = BinarySteps<std::uint64_t>;

constexpr int kWindowBytes = 4;

// §2, §6
Share<std::uint64_t> share_of(std::uint64_t range, Chance chance, bool yes, Trace& trace) {
  const Share share = Steps::share(range, chance, yes ? 1 : 0);
  trace.spend(std::log2(static_cast<double>(range) / static_cast<double>(share.range)));
  return share;
}

// §6: the ending is charged whatever the answers were not.
void report_ending(Trace& trace, std::size_t text_size, ByteView stream) {
  trace.spend(8 * static_cast<double>(stream.size()) - trace.spent());
  trace.step({.section = "binary_coder 3.2", .choice = "flush", .offset = text_size});
}

}  // namespace

// §3
BinaryEncoder::BinaryEncoder(std::size_t text_size, Trace& trace)
    : trace_(trace), text_size_(text_size), range_(Steps::kFull) {}

// §3.1
void BinaryEncoder::encode(Chance chance, bool yes) {
  const Share share = share_of(range_, chance, yes, trace_);
  const Sum sum = Steps::add(low_, share.offset);
  low_ = sum.low;
  range_ = share.range;
  bool carry = sum.carry == 1;
  for (auto byte = stream_.rbegin(); carry; ++byte) carry = ++*byte == 0;
  for (; Steps::must_shift(range_) == 1; range_ = Steps::shift_in(range_, 0)) shift();
}

void BinaryEncoder::shift() {
  const Split split = Steps::shift_out(low_);
  stream_.push_back(static_cast<std::uint8_t>(split.written));
  low_ = split.low;
}

// §3.2
Bytes BinaryEncoder::finish() {
  if (text_size_ > 0) {  // §1
    for (int count = 0; count < kWindowBytes; ++count) shift();
  }
  report_ending(trace_, text_size_, stream_);
  return stream_;
}

// §4.1
BinaryDecoder::BinaryDecoder(ByteView stream, std::size_t text_size, Trace& trace)
    : trace_(trace), text_size_(text_size), stream_(stream), range_(Steps::kFull) {
  if (text_size > 0) {
    for (int count = 0; count < kWindowBytes; ++count) read();
  } else if (!stream.empty()) {
    throw Violation(ErrorCode::trailing_data, "binary_coder 1");
  }
}

void BinaryDecoder::read() {
  if (position_ == stream_.size()) throw Violation(ErrorCode::truncated, "binary_coder 4.1");
  code_ = Steps::shift_in(code_, stream_[position_++]);
}

// §4.2
bool BinaryDecoder::decode(Chance chance) {
  const bool yes = Steps::answer(code_, range_, chance) == 1;
  const Share share = share_of(range_, chance, yes, trace_);
  code_ -= share.offset;
  range_ = share.range;
  for (; Steps::must_shift(range_) == 1; range_ = Steps::shift_in(range_, 0)) read();
  return yes;
}

// §4.3
void BinaryDecoder::finish() {
  if (position_ < stream_.size()) throw Violation(ErrorCode::trailing_data, "binary_coder 4.3");
  if (code_ != 0) throw Violation(ErrorCode::bad_ending, "binary_coder 4.3");
  report_ending(trace_, text_size_, stream_);
}

}  // namespace pmzip::reference
