#include "optimized/coders/sevenzip_coder_buffers.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "optimized/support/gates.hpp"

namespace pmzip::optimized::sevenzip {

// The first window starts with four zeros, which land before the fresh bytes and are dropped. The
// stream's one leading zero is the first held byte.
Output::Output(Sink sink, std::size_t text_size)
    : sink_(std::move(sink)), buffer_(Encoder::kLeadBytes + output_buffer_size(text_size)) {
  coder.next = buffer_.data();
}

void Output::drain() {
  if (coder.next <= fresh()) return;
  std::uint8_t* ones = coder.next;
  while (ones != fresh() && ones[-1] == 0xFF) --ones;
  if (ones != fresh()) {
    release_held();
    held_ = ones[-1];
    if (ones - 1 != fresh()) sink_({fresh(), ones - 1});
  }
  held_ones_ += coder.next - ones;
  coder.next = fresh();
}

void Output::finish() {
  coder.flush();
  drain();
  release_held();
}

void Output::release_held() {
  const std::uint8_t carry = std::exchange(fresh()[-1], std::uint8_t{0});
  if (carry != 0) {
    note_passed(Gate::sevenzip_far_carry);
    ++held_;
  }
  sink_({&held_, 1});
  while (held_ones_ != 0) {
    std::array<std::uint8_t, 256> run;
    run.fill(carry != 0 ? 0 : 0xFF);
    const auto size = static_cast<std::size_t>(std::min<std::uint64_t>(held_ones_, run.size()));
    sink_({run.data(), size});
    held_ones_ -= size;
  }
}

}  // namespace pmzip::optimized::sevenzip
