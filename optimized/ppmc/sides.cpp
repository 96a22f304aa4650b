#include "optimized/ppmc/sides.hpp"

namespace pmzip::optimized::ppmc {
namespace {

std::uint32_t open_among_eight(const ByteSet& excluded, std::uint32_t first) {
  return static_cast<std::uint32_t>(8 - std::popcount(excluded.bits[first / 8]));
}

}  // namespace

std::uint32_t rank_of_literal(const ByteSet& excluded, std::uint32_t byte) {
  std::uint32_t rank = 0;
  std::uint32_t lower = 0;
  for (; lower + 8 <= byte; lower += 8) rank += open_among_eight(excluded, lower);
  for (; lower < byte; ++lower) rank += !excluded.contains(lower);
  return rank;
}

std::uint8_t literal_of_rank(const ByteSet& excluded, std::uint32_t rank) {
  std::uint32_t byte = 0;
  for (; open_among_eight(excluded, byte) <= rank; byte += 8) {
    rank -= open_among_eight(excluded, byte);
  }
  while (excluded.contains(byte) || rank-- != 0) ++byte;
  return static_cast<std::uint8_t>(byte);
}

}  // namespace pmzip::optimized::ppmc
