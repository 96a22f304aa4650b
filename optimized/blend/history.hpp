#pragma once

#include <algorithm>
#include <cstdint>

#include "optimized/blend/layout.hpp"

namespace pmzip::optimized::blend {

// §3: what the model remembers of the text so far.
struct History {
  static constexpr std::uint64_t kWordTag = 10;

  // Written with masks, since letters and spaces alternate unpredictably.
  void append(std::uint8_t byte) {
    const std::uint32_t ascii_letter = (byte | 32U) - 'a' < 26;
    const std::uint32_t letter = ascii_letter | byte >> 7;
    const std::uint32_t starts = -(letter & ~in_word);
    previous_word ^= (previous_word ^ word) & starts;
    const std::uint64_t key = std::uint64_t{word & ~starts} << 8 | byte | ascii_letter << 5;
    word ^= (word ^ static_cast<std::uint32_t>(hash(kWordTag, key) >> 32)) & -letter;
    in_word = letter;
    const std::uint32_t is_mark = (letter ^ 1) & std::uint32_t{byte != ' '};
    marks ^= (marks ^ ((marks << 8 | byte) & 0xFFFF)) & -is_mark;
    column = std::min(column + 1, 255U) & -std::uint32_t{byte != '\n'};
    recent = recent << 8 | byte;
    trail = trail_after(trail, byte);
  }

  static std::uint64_t trail_after(std::uint64_t trail, std::uint8_t byte) {
    return (trail << 6) + byte;
  }

  std::uint32_t last() const { return recent & 0xFF; }

  // A subtraction borrows first at the lowest byte that is below 9.
  bool is_binary() const {
    return ((recent - 0x0909'0909'0909'0909) & ~recent & 0x8080'8080'8080'8080) != 0;
  }

  // §4.1: all of the context of `position` but its last byte, which is not appended yet.
  std::uint64_t stem(Context kind, std::uint32_t position) const {
    switch (kind) {
      case Context::order9:
        return recent;
      case Context::word:
        return is_binary() ? recent >> 8 & 0xFF : word;
      case Context::pair:
        return is_binary() ? (recent >> 16 & 0xFF) * 4 + position % 4
                           : std::uint64_t{previous_word} << 32 | word;
      default:
        return recent & ((std::uint64_t{1} << 8 * (static_cast<unsigned>(kind) - 1)) - 1);
    }
  }

  std::uint64_t recent = 0;
  std::uint64_t trail = 0;
  std::uint32_t word = 0;
  std::uint32_t previous_word = 0;
  std::uint32_t in_word = 0;
  std::uint32_t marks = 0;
  std::uint32_t column = 0;
};

}  // namespace pmzip::optimized::blend
