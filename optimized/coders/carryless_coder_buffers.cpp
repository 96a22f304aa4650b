#include "optimized/coders/carryless_coder_buffers.hpp"

#include <algorithm>
#include <cstring>
#include <utility>

namespace pmzip::optimized::carryless {

void reject(ErrorCode code, bool overran) { throw Error(overran ? ErrorCode::truncated : code); }

std::size_t read_fully(const Source& source, std::span<std::uint8_t> buffer) {
  std::size_t filled = 0;
  while (filled < buffer.size()) {
    const std::size_t size = source(buffer.subspan(filled));
    if (size == 0) break;
    filled += size;
  }
  return filled;
}

Output::Output(Sink sink, std::size_t text_size)
    : sink_(std::move(sink)), buffer_(std::min(text_size / 4 + 1, kLargestBuffer) + kMargin) {
  coder.next = buffer_.data();
}

void Output::drain() {
  if (coder.next != buffer_.data()) sink_({buffer_.data(), coder.next});
  coder.next = buffer_.data();
}

void Output::finish() {
  coder.flush();
  drain();
}

Input::Input(Source source, std::size_t buffer_size)
    : source_(std::move(source)), buffer_(buffer_size + 2 * kMargin) {
  coder.next = coder.end = buffer_.data();
  refill();
  coder.start();
}

Input::Input(ByteView stream)
    : Input(source_of(stream), std::min(stream.size() / 2 + 8, kLargestBuffer)) {}

void Input::refill() {
  if (coder.next > coder.end) throw Error(ErrorCode::truncated);
  if (exhausted_ || bytes_at_hand() > kMargin) return;
  const std::size_t kept = bytes_at_hand();
  std::memmove(buffer_.data(), coder.next, kept);
  const std::span<std::uint8_t> room(buffer_.data() + kept, buffer_.size() - kMargin - kept);
  const std::size_t size = read_fully(source_, room);
  exhausted_ = size < room.size();
  std::ranges::fill(room.subspan(size), 0);
  coder.next = buffer_.data();
  coder.end = room.data() + size;
}

void Input::finish() {
  refill();
  if (coder.next != coder.end) throw Error(ErrorCode::trailing_data);
  if (!coder.is_at_low_end()) throw Error(ErrorCode::bad_ending);
}

}  // namespace pmzip::optimized::carryless
