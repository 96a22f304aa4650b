#pragma once

// spec/blend.md §8

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <numeric>

#include "reference/blend/basics.hpp"
#include "reference/coders/binary_coder.hpp"

namespace pmzip::reference::blend {

// Every question has this form: is the byte one of `first` to `last`? An encoder looks at the text
// and writes the answer; a decoder reads it.
using Ask = std::function<bool(int first, int last, Chance chance)>;

class Speller {
 public:
  explicit Speller(std::uint32_t ceiling) : ceiling_(ceiling) {}

  std::uint8_t spell(std::uint8_t previous_byte, const Refusals& refusals, const Ask& ask) {
    Table& after = after_[previous_byte];
    Table shares{};
    for (int c = 0; c < 256; ++c) {
      const bool refused = refusals.contains(static_cast<std::uint8_t>(c));
      shares[c] = refused ? 0 : 32 * after[c] + 2 * overall_[c] + 1;
    }
    const std::uint8_t byte = narrow_down(shares, ask);
    tally(after, byte);
    tally(overall_, byte);
    return byte;
  }

 private:
  // A number for each byte.
  using Table = std::array<std::uint32_t, 256>;

  static std::uint8_t narrow_down(const Table& shares, const Ask& ask) {
    const auto sum = [&](int first, int count) {
      return std::accumulate(&shares[first], &shares[first] + count, std::uint64_t{0});
    };
    int first = 0;
    for (int half = 128; half >= 1; half /= 2) {
      const std::uint64_t lower = sum(first, half);
      const std::uint64_t upper = sum(first + half, half);
      bool in_lower = upper == 0;
      if (lower > 0 && upper > 0) {
        const Chance chance = std::max(static_cast<Chance>(lower * 65536 / (lower + upper)), 1);
        in_lower = ask(first, first + half - 1, chance);
      }
      if (!in_lower) first += half;
    }
    return static_cast<std::uint8_t>(first);
  }

  void tally(Table& tallies, std::uint8_t byte) const {
    if (++tallies[byte] <= 4 * ceiling_) return;
    for (std::uint32_t& each : tallies) each /= 2;
  }

  std::uint32_t ceiling_;
  Table overall_{};
  std::map<std::uint8_t, Table> after_;
};

}  // namespace pmzip::reference::blend
