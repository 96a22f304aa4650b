#include "optimized/coders/buffers.hpp"

#include <cstring>
#include <utility>

#include "optimized/coders/carryless_coder.hpp"
#include "optimized/coders/sevenzip_coder.hpp"

namespace pmzip::optimized {

void OffsetReader::reject(ErrorCode code, bool overran) {
  throw Error(overran ? ErrorCode::truncated : code);
}

std::size_t read_fully(const Source& source, std::span<std::uint8_t> buffer) {
  std::size_t filled = 0;
  while (filled < buffer.size()) {
    const std::size_t size = source(buffer.subspan(filled));
    if (size == 0) break;
    filled += size;
  }
  return filled;
}

template <class Decoder>
Input<Decoder>::Input(Source source, std::size_t buffer_size)
    : source_(std::move(source)), buffer_(buffer_size + 2 * kMargin) {
  coder.next = coder.end = buffer_.data();
  refill();
  coder.start();
}

template <class Decoder>
Input<Decoder>::Input(ByteView stream)
    : Input(source_of(stream), std::min(stream.size() / 2 + 8, tuning::kLargestCoderBuffer)) {}

template <class Decoder>
void Input<Decoder>::refill() {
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

template <class Decoder>
void Input<Decoder>::finish() {
  refill();
  if (coder.next != coder.end) throw Error(ErrorCode::trailing_data);
  if (!coder.is_at_low_end()) throw Error(ErrorCode::bad_ending);
}

template class Input<carryless::Decoder>;
template class Input<sevenzip::Decoder>;

}  // namespace pmzip::optimized
