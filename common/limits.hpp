#pragma once

#include "pmzip/bytes.hpp"
#include "pmzip/error.hpp"

namespace pmzip {

inline void require_raw_size(std::uint64_t size) {
  if (size > kMaxRawSize) {
    throw Error(ErrorCode::too_large, "a raw stream holds at most " + format_size(kMaxRawSize) +
                                          "; the pmz format has no such limit");
  }
}

inline void require_block_size(std::uint64_t size) {
  if (size == 0 || size > kMaxRawSize) {
    throw Error(ErrorCode::bad_argument,
                "the block size must be from 1B to " + format_size(kMaxRawSize));
  }
}

// Rounded up, so that it can be given as a limit: "201MiB".
inline std::string size_at_least(std::uint64_t bytes) {
  const std::uint64_t unit = bytes > kMiB ? kMiB : kKiB;
  return std::to_string(bytes / unit + (bytes % unit != 0 ? 1 : 0)) +
         (unit == kMiB ? "MiB" : "KiB");
}

inline void require_memory(std::uint64_t needed, std::uint64_t limit) {
  if (needed <= limit) return;
  throw Error(ErrorCode::memory_limit, size_at_least(needed) +
                                           " of memory is needed, and the limit is " +
                                           format_size(limit < kMiB ? limit : limit / kMiB * kMiB));
}

}  // namespace pmzip
