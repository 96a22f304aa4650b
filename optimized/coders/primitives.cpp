#include "optimized/coders/primitives.hpp"

#include <array>

#include "optimized/support/tuning.hpp"

namespace pmzip::optimized {
namespace {

void require_within(ByteView stream, std::uint64_t position) {
  if (position > 8 * stream.size()) throw Error(ErrorCode::truncated);
}

}  // namespace

std::span<std::uint8_t> BitWriter::grow(Bytes& stream, const std::uint8_t* next) {
  const std::size_t used = next - stream.data();
  stream.resize(used + std::clamp(used, tuning::kLeastStreamGrowth, tuning::kMostStreamGrowth));
  return std::span(stream).subspan(used);
}

std::uint64_t BitReader::peek_near_end(ByteView stream, std::uint64_t position) {
  require_within(stream, position);
  std::array<std::uint8_t, 8> padded{};
  std::ranges::copy(stream.subspan(position / 8), padded.begin());
  return load_big_endian(padded.data()) << (position % 8);
}

void BitReader::reject_at(ByteView stream, std::uint64_t position, ErrorCode code) {
  require_within(stream, position);
  throw Error(code);
}

void BitReader::finish_at(ByteView stream, std::uint64_t position) {
  if (position + 8 <= 8 * stream.size()) throw Error(ErrorCode::trailing_data);
  if (peek_near_end(stream, position) != 0) throw Error(ErrorCode::bad_padding);
}

}  // namespace pmzip::optimized
