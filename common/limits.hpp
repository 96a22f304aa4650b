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

}  // namespace pmzip
