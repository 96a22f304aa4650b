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

}  // namespace pmzip
