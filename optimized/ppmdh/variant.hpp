#pragma once

#include <bit>

#include "optimized/ppmii/arena.hpp"

namespace pmzip::optimized::ppmdh {

// The constants and formulas in which variant H differs from variant I. optimized/ppmii/variant.hpp
// says what each is. The numbers are sections of the spec.
struct Variant {
  static constexpr unsigned kLongestOrder = 64;
  static constexpr ppmii::Gluing kGluing{
      .patience = 255, .reversed = true, .run_limit = 65536 * ppmii::kUnit};

  // §3.1: a binary context's count rises no further.
  static constexpr unsigned kLargestBinaryCount = 128;

  // §3.2: whether the first entry was likely enough for the byte to count as well predicted.
  static bool is_easy(unsigned first_count, unsigned total) { return 2 * first_count > total; }

  // §3.5: the count of the one entry that a rescaling has left.
  static unsigned lone_count(unsigned count, unsigned escape) {
    const unsigned power = std::bit_floor(escape);
    return (count + power - 1) / power;
  }

  // §4.2. The conditions are multiplied, since a branch on them could not be predicted.
  static unsigned escape_gain(unsigned size, unsigned total, unsigned found_size) {
    return unsigned{2 * size < found_size} +
           2 * unsigned{4 * size <= found_size} * unsigned{total <= 8 * size};
  }
  static constexpr unsigned kLeastTeaching = 3;
  static constexpr unsigned kThresholdExcess = 0;

  // §5.1: whether building raises the byte's count in the suffixes that it passes.
  static constexpr bool kBuildingRaisesCounts = false;

  // §5.2: the total of the other entries, and the count that a likely symbol inherits.
  static unsigned rest_of(unsigned total, unsigned size, unsigned own) {
    return total - size - own;
  }
  static unsigned likely_count(unsigned own, unsigned rest) {
    return 1 + (2 * own + 3 * rest - 1) / (2 * rest);
  }
};

}  // namespace pmzip::optimized::ppmdh
