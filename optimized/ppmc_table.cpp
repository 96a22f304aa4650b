#include "ppmc_table.hpp"

#include <algorithm>
#include <bit>

namespace pmzip::optimized::ppmc {
namespace {

// A table doubles when it is five eighths full: a little over a half, as the most heads that the
// settings allow tend to be a little over a power of two.
std::uint32_t heads_that_fill(std::size_t slots) {
  return static_cast<std::uint32_t>(slots / 8 * 5);
}

std::size_t slots_for(std::uint64_t heads) {
  std::size_t slots = 8;
  while (heads_that_fill(slots) <= heads) slots *= 2;
  return slots;
}

}  // namespace

HeadTable::HeadTable(std::uint32_t key_bytes, std::uint64_t expected_heads)
    : key_mask_(key_bytes == 0 ? 0 : UINT64_MAX >> (64 - 8 * key_bytes)) {
  allocate(slots_for(expected_heads));
}

std::uint64_t HeadTable::memory(std::uint64_t heads) {
  return slots_for(heads) / 2 * 3 * sizeof(Head);
}

void HeadTable::clear() {
  std::fill_n(slots_.data(), slots_.size(), Head{});
  reset_room();
}

// With a slot for every key, a table never doubles again.
void HeadTable::reset_room() {
  room_ = slots_.size() > key_mask_ ? UINT32_MAX : heads_that_fill(slots_.size());
}

void HeadTable::allocate(std::size_t slots) {
  slots_ = ZeroedArray<Head>(slots);
  shift_ = static_cast<std::uint32_t>(64 - std::countr_zero(slots));
  // If there is a slot for every key, each key is its own home.
  multiplier_ = slots > key_mask_ ? std::uint64_t{1} << shift_ : 0x9E3779B97F4A7C15;
  reset_room();
}

void HeadTable::grow() {
  const ZeroedArray<Head> old = std::move(slots_);
  allocate(2 * old.size());
  room_ -= heads_that_fill(old.size());
  for (std::size_t index = 0; index < old.size(); ++index) {
    if (old[index].size != 0) probe(old[index].key) = old[index];
  }
}

}  // namespace pmzip::optimized::ppmc
