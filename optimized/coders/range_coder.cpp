#include "optimized/coders/range_coder.hpp"

#include <algorithm>

#include "optimized/support/tuning.hpp"

namespace pmzip::optimized::range_coder {
namespace {

constexpr std::size_t kWindowBytes = 8;

std::size_t missing_bytes(ByteView stream, std::size_t position) {
  return position - std::min(position, stream.size());
}

}  // namespace

void require_certainty(ByteView stream, std::size_t position, State state) {
  const std::size_t missing = missing_bytes(stream, position);
  if (missing >= kWindowBytes || !Steps64::is_certain(state, 8 * missing)) {
    throw Error(ErrorCode::truncated);
  }
}

void carry_into(std::uint8_t* end) {
  do {
    --end;
  } while (++*end == 0);
}

std::uint8_t* enlarge(Bytes& stream, const std::uint8_t* next) {
  const auto used = static_cast<std::size_t>(next - stream.data());
  // Short steps, as each touches its pages. The vector's capacity still doubles.
  stream.resize(used + std::min(used + tuning::kLeastStreamGrowth, tuning::kMostStreamGrowth));
  return stream.data() + used;
}

void write_ending(Bytes& stream, std::uint8_t* next, State state) {
  if (state.range != Steps64::kFirstRange) {
    const std::uint64_t open = Steps64::open_bits(state.range);
    const std::uint64_t value = Steps64::rounded_up(state.point, open);
    if (Steps64::carries(state.point, value)) carry_into(next);
    for (std::uint64_t bits = 64; bits > open; bits -= 8) {
      *next++ = static_cast<std::uint8_t>(value >> (bits - 8));
    }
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

// §5.3. A valid stream lacks just the bytes of the window that the ending leaves open.
void check_ending(ByteView stream, std::size_t position, State state) {
  if (state.range == Steps64::kFirstRange) {
    if (!stream.empty()) throw Error(ErrorCode::trailing_data);
    return;
  }
  require_certainty(stream, position, state);
  const std::uint64_t open = Steps64::open_bits(state.range);
  const std::uint64_t missing = 8 * missing_bytes(stream, position);
  if (missing != open)
    throw Error(missing > open ? ErrorCode::truncated : ErrorCode::trailing_data);
  if (state.point >> open != 0) throw Error(ErrorCode::bad_ending);
}

}  // namespace pmzip::optimized::range_coder
