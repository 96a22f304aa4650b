#include "optimized/lz77/groups.hpp"

#include <numeric>

namespace pmzip::optimized::lz77 {

Groups::Groups(std::size_t most_positions)
    : capacity_(most_positions), places_(2 * capacity_), digits_(capacity_) {}

std::uint64_t Groups::footprint(std::size_t most_positions) {
  return zeroed_footprint(8 * most_positions) + zeroed_footprint(most_positions);
}

Groups::Group Groups::start(std::size_t size) {
  std::iota(places_.data(), places_.data() + size, 0);
  return {0, size};
}

// Fills `digits_` and `counts_`. Lists the digits that occur, the first member's first, and returns
// how many there are.
std::size_t Groups::count_digits(Group group, const std::uint8_t* column, std::uint8_t* seen) {
  const std::uint32_t* const members = &places_[group.begin];
  std::uint8_t* const digits = digits_.data();
  for (std::size_t i = 0; i < group.size; ++i) ++counts_[digits[i] = column[members[i]]];
  std::size_t parts = 0;
  for (std::size_t i = 0; i < counts_.size(); ++i) {
    const auto digit = static_cast<std::uint8_t>(digits[0] + i);
    seen[parts] = digit;
    parts += counts_[digit] != 0;
  }
  return parts;
}

Groups::Parts Groups::split(Group group, const std::uint8_t* column) {
  std::array<std::uint8_t, 257> seen;
  Parts parts;
  parts.count = count_digits(group, column, seen.data());
  const bool moves = parts.count > 1;
  const std::size_t mirrored =
      group.begin < capacity_ ? group.begin + capacity_ : group.begin - capacity_;
  parts.bounds[0] = static_cast<std::uint32_t>(moves ? mirrored : group.begin);
  for (std::size_t part = 0; part < parts.count; ++part) {
    parts.bounds[part + 1] = parts.bounds[part] + counts_[seen[part]];
    counts_[seen[part]] = parts.bounds[part];
  }
  if (moves) {
    const std::uint32_t* const members = &places_[group.begin];
    const std::uint8_t* const digits = digits_.data();
    std::uint32_t* const places = places_.data();
    for (std::size_t i = 0; i < group.size; ++i) places[counts_[digits[i]]++] = members[i];
  }
  for (std::size_t part = 0; part < parts.count; ++part) counts_[seen[part]] = 0;
  return parts;
}

}  // namespace pmzip::optimized::lz77
