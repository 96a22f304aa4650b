#include "optimized/blend/tables.hpp"

#include <algorithm>
#include <bit>

namespace pmzip::optimized::blend {
namespace {

unsigned bucket_bits_for(const settings::Blend& settings, std::uint64_t size) {
  const std::uint64_t wanted = std::bit_ceil(std::max<std::uint64_t>(size, 1024)) / 2;
  return std::countr_zero(std::min(wanted, std::bit_floor(settings.memory / sizeof(Bucket))));
}

unsigned hint_bits_for(unsigned bucket_bits) { return std::min(bucket_bits + 4, 18U); }

}  // namespace

Tables::Tables(const settings::Blend& settings, std::uint64_t size)
    : bucket_bits(bucket_bits_for(settings, size)),
      hint_bits(hint_bits_for(bucket_bits)),
      buckets(std::size_t{1} << bucket_bits),
      positions(std::size_t{1} << bucket_bits),
      hints(std::size_t{1} << hint_bits),
      fixed(1),
      speller(1) {
  auto& cells = fixed[0].context_cells;
  for (std::size_t at = 0; at < cells.size(); at += kFirstCells.size()) {
    std::ranges::copy(kFirstCells, &cells[at]);
  }
  fixed[0].first_weights.fill(kFirstWeights);
}

std::uint64_t Tables::memory(const settings::Blend& settings, std::uint64_t size) {
  const unsigned bits = bucket_bits_for(settings, size);
  return zeroed_footprint(sizeof(Bucket) << bits) +
         zeroed_footprint(sizeof(std::uint32_t) << bits) +
         zeroed_footprint(sizeof(Cell) << hint_bits_for(bits)) +
         zeroed_footprint(sizeof(FixedTables)) + zeroed_footprint(sizeof(Speller));
}

}  // namespace pmzip::optimized::blend
