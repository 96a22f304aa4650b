#pragma once

#include <algorithm>

#include "optimized/ppmii/arena.hpp"

namespace pmzip::optimized::ppmii {

// The constants and formulas in which variant I differs from variant H, whose own are in
// optimized/ppmdh/variant.hpp. The numbers are sections of the spec.
struct Variant {
  static constexpr unsigned kLongestOrder = 16;
  static constexpr Gluing kGluing{.patience = 8192, .reversed = false, .run_limit = UINT32_MAX};

  // §3.1: a binary context's count rises no further.
  static constexpr unsigned kLargestBinaryCount = 196;

  // §3.2: whether the first entry was likely enough for the byte to count as well predicted.
  static bool is_easy(unsigned first_count, unsigned total) { return 2 * first_count >= total; }

  // §3.5: the count of the one entry that a rescaling has left.
  static unsigned lone_count(unsigned count, unsigned escape) {
    return std::min(41U, (2 * count + escape - 1) / escape);
  }

  // §4.2: what a pupil's escape count gains, and the least that its new entry adds to the total.
  static unsigned escape_gain(unsigned size, unsigned /*total*/, unsigned found_size) {
    return 3 * size <= found_size ? 1 : 0;
  }
  static constexpr unsigned kLeastTeaching = 4;
  // How far the weight must pass each of the last three thresholds for a new entry's count.
  static constexpr unsigned kThresholdExcess = 1;

  // §5.1: whether building raises the byte's count in the suffixes that it passes.
  static constexpr bool kBuildingRaisesCounts = true;

  // §5.2: the total of the other entries, and the count that a likely symbol inherits against it.
  static unsigned rest_of(unsigned total, unsigned size, unsigned own) {
    return total - (size - 1) - own;
  }
  static unsigned likely_count(unsigned own, unsigned rest) {
    return 1 + (own + 2 * rest - 3) / rest;
  }
};

}  // namespace pmzip::optimized::ppmii
