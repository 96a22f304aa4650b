#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

#include "optimized/support/change_log.hpp"
#include "pmzip/bytes.hpp"

namespace pmzip::optimized::blend {

// §8: codes a byte that none of the candidates guessed. Its first state is all zero bytes.
class Speller {
 public:
  template <class Coder>
  std::uint8_t spell(Coder& coder, std::uint8_t byte, std::uint32_t last, ByteView refused) const {
    alignas(32) std::array<std::uint16_t, 256> shares;
    for (unsigned i = 0; i < 256; ++i) {
      shares[i] = static_cast<std::uint16_t>(32 * after_[last][i] + 2 * overall_[i] + 1);
    }
    for (const std::uint8_t each : refused) shares[each] = 0;

    std::uint32_t total = 0;
    for (const std::uint16_t share : shares) total += share;
    unsigned start = 0;
#pragma GCC unroll 8
    for (unsigned half = 128; half != 0; half /= 2) {
      std::uint32_t lower = 0;
      for (unsigned i = 0; i < half; ++i) lower += shares[std::size_t{start} + i];
      bool is_lower = lower != 0;
      if (lower != 0 && lower != total) {
        const auto chance = static_cast<std::uint32_t>((std::uint64_t{lower} << 16) / total);
        is_lower = coder.code(std::max(chance, 1U), (byte & half) == 0);
      }
      total = is_lower ? lower : total - lower;
      start += is_lower ? 0 : half;
    }
    return static_cast<std::uint8_t>(start);
  }

  void learn(std::uint8_t byte, std::uint32_t last, unsigned ceiling) {
    tally(after_[last], byte, ceiling);
    tally(overall_, byte, ceiling);
  }

  // Notes all that `learn` may change.
  void note_tallies(std::uint32_t last, ChangeLog& log) const {
    log.note(&after_[last], sizeof(Tallies));
    log.note(&overall_, sizeof(Tallies));
  }

 private:
  using Tallies = std::array<std::uint8_t, 256>;

  static void tally(Tallies& tallies, std::uint8_t byte, unsigned ceiling) {
    if (++tallies[byte] > 4 * ceiling) {
      for (std::uint8_t& tally : tallies) tally /= 2;
    }
  }

  std::array<Tallies, 256> after_;
  Tallies overall_;
};

}  // namespace pmzip::optimized::blend
