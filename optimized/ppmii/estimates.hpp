#pragma once

#include <algorithm>
#include <array>

#include "optimized/ppmii/layout.hpp"

// The two adaptive tables, and the constants that index and fill them.
namespace pmzip::optimized::ppmii {

inline constexpr auto kBucket = [] {
  std::array<std::uint8_t, 260> buckets{};
  unsigned value = 0;
  for (unsigned bucket = 0; value < buckets.size(); ++bucket) {
    const unsigned end = value + (bucket <= 4 ? 1 : bucket - 4);
    while (value < end && value < buckets.size())
      buckets[value++] = static_cast<std::uint8_t>(bucket);
  }
  return buckets;
}();

// What the number of entries of a binary context's suffix adds to its column.
inline constexpr auto kSuffixColumn = [] {
  std::array<std::uint8_t, kAlphabet + 1> columns{};
  for (unsigned size = 2; size <= kAlphabet; ++size)
    columns[size] = size == 2 ? 2 : size < 12 ? 4 : 6;
  return columns;
}();

// The escape share that a binary context gets with its second entry, by its probability / 1024.
inline constexpr std::array<std::uint8_t, 16> kFirstEscape{25, 14, 9, 7, 5, 5, 4, 4,
                                                           4,  3,  3, 3, 2, 2, 2, 2};

// A running average of the scales at which escapes happened.
struct EscapeCell {
  std::uint16_t sum;
  std::uint8_t shift;
  std::uint8_t countdown;

  unsigned take_width() {
    const unsigned share = unsigned{sum} >> shift;
    sum = static_cast<std::uint16_t>(sum - share);
    return std::max(share, 1U);
  }
  void note_escape(unsigned scale) { sum = static_cast<std::uint16_t>(sum + scale); }
  void note_found() {
    if (shift < 7 && --countdown == 0) [[unlikely]] {
      sum = static_cast<std::uint16_t>(2 * sum);
      countdown = static_cast<std::uint8_t>(3U << shift++);
    }
  }
};

// A row of the binary table at the start.
constexpr std::array<std::uint16_t, 64> first_binary_row(unsigned divisor) {
  constexpr std::array<unsigned, 8> kSeeds{15581, 7999, 22975, 18675, 25761, 23228, 26162, 24657};
  std::array<std::uint16_t, 64> row{};
  for (unsigned column = 0; column < row.size(); ++column) {
    row[column] = static_cast<std::uint16_t>(16384 - kSeeds[column % 8] / divisor);
  }
  return row;
}

// Variant I's tables, and which cell a choice uses.
struct Estimates {
  std::uint16_t& binary_cell(unsigned count, unsigned column) {
    return binary[kBucket[count - 1]][column];
  }

  EscapeCell& escape_cell(Context context, unsigned suffix_size, unsigned masked) {
    const unsigned size = context.size();
    const unsigned column = (context.total() > 11 * size ? 1 : 0) +
                            (2 * size < masked + suffix_size ? 2 : 0) + context.flags();
    return escape[kBucket[size + 1] - 3][column];
  }

  std::array<std::array<std::uint16_t, 64>, 25> binary;
  std::array<std::array<EscapeCell, 32>, 24> escape;
};

constexpr Estimates initial_estimates() {
  const auto up_to = [](unsigned bucket) {
    return static_cast<unsigned>(std::ranges::upper_bound(kBucket, bucket) - kBucket.begin());
  };
  Estimates estimates{};
  for (unsigned row = 0; row < estimates.binary.size(); ++row) {
    estimates.binary[row] = first_binary_row(up_to(row) + 1);
  }
  for (unsigned row = 0; row < estimates.escape.size(); ++row) {
    estimates.escape[row].fill({static_cast<std::uint16_t>(8 * (2 * up_to(row + 3) - 1)), 3, 7});
  }
  return estimates;
}

}  // namespace pmzip::optimized::ppmii
