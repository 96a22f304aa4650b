#pragma once

#include <cstdint>

#include "pmzip/bytes.hpp"

namespace pmzip {

/// The most that a dictionary's sample may hold.
inline constexpr std::uint64_t kMaxSampleSize = 64 * kMiB;

/// How a frame names the dictionary that it needs.
struct DictionaryId {
  /// Of the sample.
  std::uint64_t size = 0;
  /// The XXH3 of the sample, as `xxhsum -H3` prints it.
  std::uint64_t hash = 0;

  bool operator==(const DictionaryId& other) const = default;
};

}  // namespace pmzip
