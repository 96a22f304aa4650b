#pragma once

#include <cstdint>

#include "pmzip/bytes.hpp"

namespace pmzip::optimized {

// The most that a ZeroedArray of `bytes` takes: large ones are made of whole huge pages.
constexpr std::uint64_t zeroed_footprint(std::uint64_t bytes) {
  const std::uint64_t unit = bytes < kMiB ? 64 : 2 * kMiB;
  return (bytes + unit - 1) / unit * unit;
}

}  // namespace pmzip::optimized
