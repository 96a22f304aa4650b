#pragma once

#include <gtest/gtest.h>

#include <algorithm>

#include "pmzip/bytes.hpp"

namespace pmzip::test {

// Gives at most `piece` bytes a call, and must not be called again after its end.
inline Source in_pieces(ByteView bytes, std::size_t piece) {
  return [bytes, piece, ended = false](std::span<std::uint8_t> buffer) mutable {
    EXPECT_FALSE(ended);
    const std::size_t size = std::min({piece, buffer.size(), bytes.size()});
    std::copy_n(bytes.begin(), size, buffer.begin());
    bytes = bytes.subspan(size);
    ended = size == 0;
    return size;
  };
}

}  // namespace pmzip::test
