#pragma once

// spec/blend.md §8: a byte that no candidate has guessed is spelled out, by halving the 256 values
// eight times. Each half is as likely as its bytes have been to need spelling.

#include <algorithm>
#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <numeric>

#include "reference/blend/basics.hpp"
#include "reference/blend/rules.hpp"
#include "reference/coders/binary_coder.hpp"

namespace pmzip::reference::blend {

// Every question has this form: is the byte one of `first` to `last`? An encoder looks at the text
// and writes the answer; a decoder reads it.
using Ask = std::function<bool(int first, int last, Chance chance)>;

class Speller {
 public:
  Speller(std::uint32_t ceiling, const Trace& trace) : trace_(trace), ceiling_(ceiling) {}

  // A byte's share grows with how often it has been spelled, above all after this previous byte.
  std::uint8_t spell(std::uint8_t previous_byte, const Refusals& refusals, const Ask& ask) {
    Table& after = after_[previous_byte];
    Table shares{};
    for (int c = 0; c < 256; ++c) {
      const bool refused = refusals.contains(static_cast<std::uint8_t>(c));
      shares[c] = refused ? 0 : 32 * after[c] + 2 * overall_[c] + 1;
    }
    trace_.apply(refusals.rank() == 0 ? kRules["blend.spell"]
                                      : kRules["blend.spell_after_refusals"]);
    trace_.apply_if(after_was_halved_[previous_byte], kRules["blend.halved_after"]);
    trace_.apply_if(overall_was_halved_, kRules["blend.halved_overall"]);
    const std::uint8_t byte = narrow_down(shares, ask);
    after_was_halved_[previous_byte] = tally(after, byte, kRules["blend.halve_after"]);
    overall_was_halved_ = tally(overall_, byte, kRules["blend.halve_overall"]);
    return byte;
  }

 private:
  // A number for each byte.
  using Table = std::array<std::uint32_t, 256>;

  // A half whose bytes have all been refused is dropped without a question.
  std::uint8_t narrow_down(const Table& shares, const Ask& ask) const {
    const auto sum = [&](int first, int count) {
      return std::accumulate(&shares[first], &shares[first] + count, std::uint64_t{0});
    };
    int first = 0;
    for (int half = 128; half >= 1; half /= 2) {
      const std::uint64_t lower = sum(first, half);
      const std::uint64_t upper = sum(first + half, half);
      bool in_lower = upper == 0;
      if (lower > 0 && upper > 0) {
        const auto chance = static_cast<Chance>(lower * 65536 / (lower + upper));
        trace_.apply_if(chance == 0, kRules["blend.least_spelling_chance"]);
        in_lower = ask(first, first + half - 1, std::max(chance, 1));
      } else {
        trace_.apply(in_lower ? kRules["blend.upper_half_refused"]
                              : kRules["blend.lower_half_refused"]);
      }
      if (!in_lower) first += half;
    }
    return static_cast<std::uint8_t>(first);
  }

  // Halving lets old bytes fade. Unlike a list's counts, tallies round down. Gives whether it
  // halved.
  bool tally(Table& tallies, std::uint8_t byte, const Rule& halving) const {
    ++tallies[byte];
    trace_.apply_if(tallies[byte] == 4 * ceiling_, kRules["blend.tally_at_limit"]);
    if (tallies[byte] <= 4 * ceiling_) return false;
    trace_.apply(halving, {{"byte", byte}, {"tally", tallies[byte]}});
    for (std::uint32_t& each : tallies) each /= 2;
    return true;
  }

  const Trace& trace_;
  std::uint32_t ceiling_;
  Table overall_{};
  std::map<std::uint8_t, Table> after_;
  // Only for naming rules: whether each table was halved when it was last used.
  bool overall_was_halved_ = false;
  std::array<bool, 256> after_was_halved_{};
};

}  // namespace pmzip::reference::blend
