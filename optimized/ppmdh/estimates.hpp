#pragma once

#include <array>

#include "optimized/ppmii/estimates.hpp"

namespace pmzip::optimized::ppmdh {

// The two adaptive tables (§2.3), and which cell a choice uses.
struct Estimates {
  std::uint16_t& binary_cell(unsigned count, unsigned column) { return binary[count - 1][column]; }

  ppmii::EscapeCell& escape_cell(ppmii::Context context, unsigned suffix_size, unsigned masked) {
    const unsigned size = context.size();
    const unsigned offered = size - masked;
    const unsigned column = (offered + size < suffix_size ? 1 : 0) +
                            (context.total() < 11 * size ? 2 : 0) + (masked > offered ? 4 : 0) +
                            (context.flags() & ppmii::kAfterHigh) / 2;
    return escape[ppmii::kBucket[offered + 1] - 2][column];
  }

  std::array<std::array<std::uint16_t, 64>, 128> binary;
  std::array<std::array<ppmii::EscapeCell, 16>, 25> escape;
};

constexpr Estimates initial_estimates() {
  Estimates estimates{};
  for (unsigned row = 0; row < estimates.binary.size(); ++row) {
    estimates.binary[row] = ppmii::first_binary_row(row + 2);
  }
  for (unsigned row = 0; row < estimates.escape.size(); ++row) {
    estimates.escape[row].fill({static_cast<std::uint16_t>(40 * row + 80), 3, 4});
  }
  return estimates;
}

}  // namespace pmzip::optimized::ppmdh
