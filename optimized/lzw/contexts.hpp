#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>

#include "optimized/coders/primitives.hpp"
#include "optimized/support/gates.hpp"
#include "optimized/support/tuning.hpp"
#include "optimized/support/zeroed_array.hpp"

// What the encoder and the decoder of lzw, lzw-pm and csd have in common. Sections are those of
// spec/lzw.md.
namespace pmzip::optimized::lzw {

// A phrase tries the contexts of orders `top` down to `bottom`.
struct Orders {
  int top;
  int bottom;
};

// csd gives its first phrase the context of a zero byte; lzw-pm skips the orders that it lacks.
constexpr bool has_context(Orders orders, int order, std::size_t position) {
  return order == orders.bottom || position >= static_cast<std::size_t>(order);
}

// The most that the dictionaries hold at one time.
struct Capacity {
  Capacity(Orders orders, std::uint32_t limit, std::uint64_t size)
      : phrases(std::min<std::uint64_t>(limit, size)),
        entries(std::min<std::uint64_t>(limit + orders.top - orders.bottom,
                                        size * (orders.top - orders.bottom + 1))) {}

  std::uint64_t phrases;
  std::uint64_t entries;
};

// Odd, and close to 2⁶⁴ over the golden ratio: the top bits of a product are well spread.
inline constexpr std::uint64_t kSpread = 0x9E37'79B9'7F4A'7C15;

// Differs from run to run with the layout of memory, so that no input can be prepared to pile up
// in one part of a hash table. Where something is kept never affects the bits.
inline std::uint64_t salt_from(const void* table) {
  return std::rotl(reinterpret_cast<std::uintptr_t>(table) * kSpread, 32);
}

// The last `order` bytes of `history`, whose lowest byte is the latest.
constexpr std::uint32_t context_of(std::uint32_t history, int order) {
  return static_cast<std::uint32_t>(history & ((std::uint64_t{1} << 8 * order) - 1));
}

// Finds the dictionary of a context. `Dictionary` has a `context`, and counts in `gained` the
// entries besides the empty string. A context that is tried gains one at once (§3.3), so a
// dictionary with none is a free slot.
template <Orders kOrders, class Dictionary>
class Contexts {
 public:
  explicit Contexts(Capacity capacity)
      : dictionaries_(total_slots(capacity)), used_(capacity.entries) {
    Dictionary* next = dictionaries_.data();
    for (int order = kOrders.bottom; order <= kOrders.top; ++order) {
      const std::uint64_t slots = slots_of(order, capacity);
      // With a slot for each context, the product is only a shift and nothing collides.
      const bool is_perfect = (slots >> 8 * order) != 0;
      if (is_perfect && order > 1) note_passed(Gate::lzw_direct_table);
      const std::uint64_t shift = 64 - ceil_log2(std::max<std::uint64_t>(slots, 2));
      tables_[order] = {next, is_perfect ? std::uint64_t{1} << shift : kSpread, shift, slots - 1};
      next += slots;
    }
  }

  static std::uint64_t memory(Capacity capacity) {
    return zeroed_footprint(total_slots(capacity) * sizeof(Dictionary)) +
           zeroed_footprint(capacity.entries * sizeof(std::uint32_t));
  }

  template <int kOrder>
  Dictionary& find(std::uint32_t context) {
    const Table& table = tables_[kOrder];
    if constexpr (kOrder <= 1) return table.slots[context];
    std::uint64_t slot = (context ^ salt_) * table.multiplier >> table.shift;
    while (table.slots[slot].context != context && table.slots[slot].gained != 0) [[unlikely]] {
      slot = (slot + 1) & table.mask;
    }
    return table.slots[slot];
  }

  // Must come before a dictionary's first entry.
  void claim(Dictionary& dictionary, std::uint32_t context) {
    dictionary.context = context;
    used_[used_count_++] = number_of(dictionary);
  }

  // Different for each dictionary, and below 2²⁷.
  std::uint32_t number_of(const Dictionary& dictionary) const {
    return static_cast<std::uint32_t>(&dictionary - dictionaries_.data());
  }

  void clear() {
    for (std::size_t i = 0; i < used_count_; ++i) dictionaries_[used_[i]] = {};
    used_count_ = 0;
  }

 private:
  struct Table {
    Dictionary* slots;
    std::uint64_t multiplier;
    std::uint64_t shift;
    std::uint64_t mask;
  };

  // A phrase claims at most one slot of each order, so a hashed table stays half empty.
  static std::uint64_t slots_of(int order, Capacity capacity) {
    const std::uint64_t contexts = std::uint64_t{1} << 8 * order;
    const bool is_direct =
        order <= 1 || (order == 2 && capacity.phrases > tuning::kMostHashedPairs);
    return is_direct ? contexts : std::min(contexts, std::bit_ceil(2 * capacity.phrases));
  }

  static std::uint64_t total_slots(Capacity capacity) {
    std::uint64_t slots = 0;
    for (int order = kOrders.bottom; order <= kOrders.top; ++order) {
      slots += slots_of(order, capacity);
    }
    return slots;
  }

  ZeroedArray<Dictionary> dictionaries_;
  std::uint64_t salt_ = salt_from(dictionaries_.data());
  std::array<Table, kOrders.top + 1> tables_{};
  // Clearing visits these alone, and so costs no more than making the entries did.
  ZeroedArray<std::uint32_t> used_;
  std::size_t used_count_ = 0;
};

}  // namespace pmzip::optimized::lzw
