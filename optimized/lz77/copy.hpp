#pragma once

#include <array>
#include <cstdint>
#include <cstring>

namespace pmzip::optimized::lz77 {

// May write past the match, where later phrases or the slack of the text lie.
template <std::size_t Longest>
void copy_match(std::uint8_t* to, const std::uint8_t* from, std::size_t length) {
  if (from + length <= to) [[likely]] {
    std::array<std::uint8_t, Longest> bytes;
    std::memcpy(bytes.data(), from, bytes.size());
    std::memcpy(to, bytes.data(), bytes.size());
  } else {
    for (std::size_t i = 0; i < length; ++i) to[i] = from[i];
  }
}

}  // namespace pmzip::optimized::lz77
