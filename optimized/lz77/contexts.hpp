#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "optimized/support/gates.hpp"
#include "optimized/support/tuning.hpp"

// Section numbers in the lz77 files are those of spec/lz77.md.
namespace pmzip::optimized::lz77 {

inline constexpr std::size_t kLengthBits = 4;
inline constexpr std::size_t kShortestMatch = 2;

// §4.2: a match has at most 16 bytes, and one fewer at order 2.
constexpr std::size_t longest_match(std::size_t order) { return order == 2 ? 15 : 16; }

// A value for each context of one order, found by the address of the byte after the context.
template <std::size_t Order, class Value>
class ContextMap;

template <class Value>
class ContextMap<1, Value> {
 public:
  explicit ContextMap(std::size_t) {}
  static std::uint64_t footprint(std::size_t) { return sizeof(ContextMap); }

  void clear() { values_.fill({}); }
  std::array<Value, 256>& values() { return values_; }
  Value& operator[](const std::uint8_t* after) { return values_[after[-1]]; }

 private:
  std::array<Value, 256> values_{};
};

// Hashed, so that a short buffer has a small table to clear. At full size no two contexts collide.
template <class Value>
class ContextMap<2, Value> {
 public:
  explicit ContextMap(std::size_t positions)
      : slots_(slot_count(positions)), shift_(16 - std::countr_zero(slots_.size())) {
    if (shift_ == 0) note_passed(Gate::lz77_direct_table);
  }
  static std::uint64_t footprint(std::size_t positions) {
    return slot_count(positions) * sizeof(Slot);
  }

  void clear() { std::ranges::fill(slots_, Slot{}); }

  Value& operator[](const std::uint8_t* after) {
    const std::uint32_t key = 1U << 16 | after[-1] << 8 | after[-2];
    std::size_t index = (key * 0x9E37U & 0xFFFF) >> shift_;
    while (slots_[index].key != key && slots_[index].key != 0) index = (index + 1) % slots_.size();
    slots_[index].key = key;
    return slots_[index].value;
  }

 private:
  struct Slot {
    std::uint32_t key;  // 0 if free
    Value value;
  };

  static std::size_t slot_count(std::size_t positions) {
    return positions > tuning::kMostHashedPairs ? 1 << 16 : std::bit_ceil(2 * positions);
  }

  std::vector<Slot> slots_;
  std::size_t shift_;
};

}  // namespace pmzip::optimized::lz77
