#include "range_coder.hpp"

#include <algorithm>

namespace pmzip::optimized::range_coder {
namespace {

constexpr std::size_t kWindowBytes = 8;

struct Ending {
  std::size_t length;
  std::uint64_t block;
};

// §5.1
Ending ending_for(std::uint64_t range) {
  if (range == Steps64::kFirstRange) return {0, 1};
  Ending ending{1, std::uint64_t{1} << 56};
  while (!Steps64::holds_block(range, ending.block))
    ending = {ending.length + 1, ending.block >> 8};
  return ending;
}

std::size_t missing_bytes(ByteView stream, std::size_t position) {
  return position - std::min(position, stream.size());
}

void require_certainty(ByteView stream, std::size_t position, State state) {
  const std::size_t missing = missing_bytes(stream, position);
  if (missing >= kWindowBytes || !Steps64::is_certain(state, 8 * missing)) {
    throw Error(ErrorCode::truncated);
  }
}

}  // namespace

void carry_into(std::uint8_t* end) {
  do {
    --end;
  } while (++*end == 0);
}

std::uint8_t* enlarge(Bytes& stream, const std::uint8_t* next) {
  const auto used = static_cast<std::size_t>(next - stream.data());
  // Short steps, as each touches its pages. The vector's capacity still doubles.
  stream.resize(used + std::min<std::size_t>(used + 256, 16 * kKiB));
  return stream.data() + used;
}

void write_ending(Bytes& stream, std::uint8_t* next, State state) {
  const Ending ending = ending_for(state.range);
  const std::uint64_t low = Steps64::rounded_up(state.point, ending.block);
  if (Steps64::carries(state.point, low)) carry_into(next);
  for (std::size_t index = 0; index < ending.length; ++index) {
    *next++ = static_cast<std::uint8_t>(low >> (56 - 8 * index));
  }
  stream.resize(static_cast<std::size_t>(next - stream.data()));
}

std::uint32_t read_near_end(ByteView stream, std::size_t position) {
  if (missing_bytes(stream, position) >= kWindowBytes) throw Error(ErrorCode::truncated);
  std::uint32_t bytes = 0;
  for (std::size_t index = position; index < position + kShiftBytes; ++index) {
    bytes = bytes << 8 | (index < stream.size() ? stream[index] : 0U);
  }
  return bytes;
}

void reject(ByteView stream, std::size_t position, State state, ErrorCode code) {
  require_certainty(stream, position, state);
  throw Error(code);
}

// §5.3
void check_ending(ByteView stream, std::size_t position, State state) {
  const Ending ending = ending_for(state.range);
  if (ending.length != 0) require_certainty(stream, position, state);
  const std::size_t length = position - kWindowBytes + ending.length;
  if (stream.size() < length) throw Error(ErrorCode::truncated);
  if (stream.size() > length) throw Error(ErrorCode::trailing_data);
  if (state.point >= ending.block) throw Error(ErrorCode::bad_ending);
}

}  // namespace pmzip::optimized::range_coder
