#include "optimized/ppmc/table.hpp"

#include <algorithm>
#include <bit>
#include <chrono>
#include <span>

#include "optimized/support/gates.hpp"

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
  return 2 * zeroed_footprint(slots_for(heads) * sizeof(Head));
}

void HeadTable::clear() {
  std::fill_n(slots_.data(), slots_.size(), Head{});
  room_ = room_when_empty();
}

// With a slot for every key, a table never doubles again.
std::uint32_t HeadTable::room_when_empty() const {
  return slots_.size() > key_mask_ ? UINT32_MAX : heads_that_fill(slots_.size());
}

void HeadTable::allocate(std::size_t slots) {
  slots_ = ZeroedArray<Head>(slots);
  shift_ = static_cast<std::uint32_t>(64 - std::countr_zero(slots));
  // If there is a slot for every key, each key is its own home.
  if (slots > key_mask_) multiplier_ = std::uint64_t{1} << shift_;
  room_ = room_when_empty();
}

void HeadTable::move_heads(std::size_t slots) {
  const ZeroedArray<Head> old = std::move(slots_);
  allocate(slots);
  for (const Head& head : std::span(old.data(), old.size())) {
    if (head.size == 0) continue;
    slots_[index(head.key, displacement(head.key))] = head;
    --room_;
  }
}

void HeadTable::grow() {
  move_heads(2 * slots_.size());
  note_passed(Gate::ppmc_table_doubling);
  if (key_mask_ > 0xFF && slots_.size() > key_mask_) note_passed(Gate::ppmc_direct_table);
}

// A text made to collide would take quadratic time. Its author cannot foresee the clock, and where
// a head lies changes no bit.
void HeadTable::change_hash() {
  note_passed(Gate::ppmc_rehash);
  const auto now = std::chrono::steady_clock::now().time_since_epoch().count();
  multiplier_ = (multiplier_ ^ static_cast<std::uint64_t>(now)) * kFirstMultiplier | 1;
  move_heads(slots_.size());
}

}  // namespace pmzip::optimized::ppmc
