#pragma once

// What all parts of spec/blend.md use: its division (§1), sizes and hashing (§2), history (§3) and
// refusals (§6).

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>

namespace pmzip::reference::blend {

// §1: for a dividend that may be negative, where `/` would round toward zero and `>>` does not. The
// divisor is a power of two.
constexpr int divide_down(int dividend, unsigned divisor) {
  return dividend >> std::countr_zero(divisor);
}

// §1: the spec's [x].
constexpr int one_if(bool holds) { return holds ? 1 : 0; }

// One number for each combination of up to 8 selectors, which are from 0 to 255.
template <class... Selectors>
constexpr std::uint64_t combination(Selectors... selectors) {
  std::uint64_t number = 0;
  ((number = number * 256 + static_cast<std::uint64_t>(selectors)), ...);
  return number;
}

// §2.2: B. There are 2^B buckets, enough for a text of this size but no more than `memory` holds.
inline int table_bits(std::uint64_t memory, std::size_t size) {
  const auto m = static_cast<int>(std::bit_width(memory / 64)) - 1;
  const auto log_size = static_cast<int>(std::bit_width(std::max<std::size_t>(size, 1024) - 1));
  return std::min(m, log_size - 1);
}

// §2.2: H. There are 2^H hint cells.
inline int hint_bits(int table_bits) { return std::min(table_bits + 4, 18); }

// §2.3: a multiplicative hash, whose top bits are the best mixed. The tag keeps its uses apart.
inline std::uint64_t hash(std::uint64_t tag, std::uint64_t key) {
  constexpr std::uint64_t kG = 0x9E3779B97F4A7C15;
  return (key + tag * kG) * kG;
}

// §2.3: a place in a table of 2^`bits`. The step is added after hashing, so that places that differ
// only in it lie side by side.
inline std::size_t index(std::uint64_t tag, std::uint64_t key, std::uint64_t step, int bits) {
  return ((hash(tag, key) >> (64 - bits)) + step) % (std::uint64_t{1} << bits);
}

// §3: what the contexts and hints need to know of the text so far.
struct History {
  // Hashes of the latest word, in lower case, and of the one before. A word stays until the next.
  std::uint64_t word = 0;
  std::uint64_t previous_word = 0;
  std::uint64_t in_word = 0;
  // The last two bytes that were neither letters nor spaces.
  std::uint64_t marks = 0;
  std::uint64_t column = 0;
  // The last 8 bytes.
  std::uint64_t recent = 0;
  // A rolling hash of about the last 11 bytes, by which matches are found.
  std::uint64_t trail = 0;

  void append(std::uint8_t byte) {
    const int lower_case = byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte;
    const bool letter = (lower_case >= 'a' && lower_case <= 'z') || byte > 127;
    if (letter && in_word == 0) {
      previous_word = word;
      word = 0;
    }
    if (letter) word = hash(10, word * 256 + lower_case) >> 32;
    in_word = one_if(letter);
    if (!letter && byte != ' ') marks = (marks * 256 + byte) % 65536;
    column = byte == '\n' ? 0 : std::min<std::uint64_t>(column + 1, 255);
    recent = recent * 256 + byte;
    trail = trail * 64 + byte;
  }

  std::uint8_t previous_byte() const { return static_cast<std::uint8_t>(recent % 256); }

  // Text has no control bytes below the tab.
  bool is_binary() const {
    for (int shift = 0; shift < 64; shift += 8) {
      if ((recent >> shift) % 256 < 9) return true;
    }
    return false;
  }
};

// §6: the candidates that have proved wrong at one position. Their number is the rank.
class Refusals {
 public:
  void add(std::uint8_t byte) {
    if (rank_ == 0) first_ = byte;
    bytes_[byte] = true;
    ++rank_;
  }

  bool contains(std::uint8_t byte) const { return bytes_[byte]; }
  int rank() const { return rank_; }
  std::uint8_t first() const { return first_; }

 private:
  std::array<bool, 256> bytes_{};
  int rank_ = 0;
  std::uint8_t first_ = 0;
};

}  // namespace pmzip::reference::blend
