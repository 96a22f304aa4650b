#pragma once

#include <array>
#include <cstdint>

#include "optimized/support/zeroed_array.hpp"

namespace pmzip::optimized::lz77 {

// A radix sort of positions by the bytes that follow them, one byte at a time. The members of a
// group stay in rising order, and a group that is not split stays where it is.
class Groups {
 public:
  // Consecutive places.
  struct Group {
    std::size_t begin;
    std::size_t size;
  };

  // The first part has the first member of the group that was split.
  struct Parts {
    std::size_t count;
    std::array<std::uint32_t, 257> bounds;

    Group operator[](std::size_t part) const {
      return {bounds[part], bounds[part + 1] - bounds[part]};
    }
  };

  explicit Groups(std::size_t most_positions);
  static std::uint64_t footprint(std::size_t most_positions);

  // Forgets all groups, and gives one of the positions below `size`.
  Group start(std::size_t size);
  // By `column[member]`. The group must not be empty.
  Parts split(Group group, const std::uint8_t* column);

  const std::uint32_t& operator[](std::size_t place) const { return places_[place]; }

 private:
  std::size_t count_digits(Group group, const std::uint8_t* column, std::uint8_t* seen);

  std::size_t capacity_;
  // Two halves: a split moves a group to the same places of the other half.
  ZeroedArray<std::uint32_t> places_;
  // For each member of the group being split, the byte that decides.
  ZeroedArray<std::uint8_t> digits_;
  // All zero between splits.
  std::array<std::uint32_t, 256> counts_{};
};

}  // namespace pmzip::optimized::lz77
