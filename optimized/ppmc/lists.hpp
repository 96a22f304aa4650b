#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "optimized/support/cpu.hpp"

// Frequency lists (ppmc §3) are kept as "tails": tails[i] is the sum of the counts from entry i on,
// and tails[size] is 0. So a choice needs no summing, and counting an entry touches only those
// before it, which for a frequent symbol are few. Symbols lie in an array of their own.
namespace pmzip::optimized::ppmc {

// A scan may read this many 16-bit cells past the end of a list, and write them back unchanged.
inline constexpr std::size_t kScanSlack = 32;

struct alignas(32) ByteSet {
  bool contains(std::uint32_t byte) const { return (bits[byte / 8] >> (byte % 8) & 1) != 0; }

  std::array<std::uint8_t, 32> bits;
};

inline std::uint32_t count_at(const std::uint16_t* tails, std::uint32_t index) {
  return static_cast<std::uint32_t>(tails[index] - tails[index + 1]);
}

// §3.2. Returns the new sum.
inline std::uint16_t halve(std::uint16_t* tails, std::uint32_t size) {
  std::uint32_t old_tail = 0;
  std::uint32_t new_tail = 0;
  for (std::uint32_t index = size; index-- > 0;) {
    new_tail += (tails[index] - old_tail + 1) / 2;
    old_tail = tails[index];
    tails[index] = static_cast<std::uint16_t>(new_tail);
  }
  return tails[0];
}

constexpr bool is_letter(std::uint32_t byte) { return (byte | 0x20) - 'a' < 26; }

// The loops over lists, for any CPU. Avx2Scan gives the same results.
struct PlainScan : PlainCpu {
  // The index of `symbol`, or `size` or more if it is absent.
  template <class Symbol>
  static std::uint32_t find(const Symbol* symbols, std::uint32_t size, Symbol symbol) {
    return static_cast<std::uint32_t>(std::find(symbols, symbols + size, symbol) - symbols);
  }

  // The entry with tails[index] > `rest` >= tails[index + 1].
  static std::uint32_t locate(const std::uint16_t* tails, std::uint32_t rest) {
    std::uint32_t index = 0;
    while (tails[index + 1] > rest) ++index;
    return index;
  }

  // Adds 1 to the count of the first entry that has `count`, and returns its index.
  static std::uint32_t raise_first(std::uint16_t* tails, std::uint32_t count) {
    for (std::uint32_t index = 0;; ++index) {
      const bool found = count_at(tails, index) == count;
      ++tails[index];
      if (found) return index;
    }
  }

  // Adds 1 to the first `size` tails.
  static void raise(std::uint16_t* tails, std::uint32_t size) {
    for (std::uint32_t index = 0; index < size; ++index) ++tails[index];
  }

  // `symbols` is padded to a multiple of 4 with bytes that it holds already.
  static void collect(const std::uint8_t* symbols, std::uint32_t size, ByteSet& set) {
    set = {};
    for (std::uint32_t index = 0; index < size; ++index) {
      set.bits[symbols[index] / 8] |= static_cast<std::uint8_t>(1 << (symbols[index] % 8));
    }
  }

  // Writes to `visible` the tails that the list has if the `excluded` bytes weigh 0.
  static void exclude(const std::uint16_t* tails, const std::uint8_t* symbols, std::uint32_t size,
                      const ByteSet& excluded, std::uint16_t* visible) {
    std::uint32_t tail = 0;
    visible[size] = 0;
    for (std::uint32_t index = size; index-- > 0;) {
      tail += count_at(tails, index) * !excluded.contains(symbols[index]);
      visible[index] = static_cast<std::uint16_t>(tail);
    }
  }

  // How many of the `available` bytes at `text` are letters before one is not.
  static std::size_t count_letters(const std::uint8_t* text, std::size_t available) {
    return static_cast<std::size_t>(std::find_if_not(text, text + available, is_letter) - text);
  }
};

}  // namespace pmzip::optimized::ppmc
