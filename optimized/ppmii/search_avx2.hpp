#pragma once

#include "optimized/ppmii/search.hpp"
#include "optimized/support/cpu.hpp"

#if PMZIP_X86
#include <immintrin.h>

#include <algorithm>

namespace pmzip::optimized::ppmii {

// PlainSearch, sixteen entries at a time. Most lists fit in one vector, and then no branch depends
// on where the entry is. Whatever lies past the end of a list is loaded too, and ignored.
class Avx2Search {
 public:
  PMZIP_AVX2 static unsigned index_of(List list, unsigned symbol) {
    // Branches for the likeliest entries let the CPU fetch their successors sooner.
    if (list.symbol(0) == symbol) return 0;
    if (list.symbol(1) == symbol) return 1;
    for (unsigned first = 0;; first += kLanes) {
      const unsigned lane = lane_of(pairs_at(list, first), symbol);
      if (lane < kLanes) [[likely]] {
        return first + lane;
      }
    }
  }

  PMZIP_AVX2 static Slot by_symbol(Entries entries, unsigned symbol) {
    for (unsigned first = 0, start = 0;; first += kLanes) {
      const __m256i pairs = pairs_at(entries.list, first);
      const unsigned lane = std::min(lane_of(pairs, symbol), entries.size - first);
      start += sum_of(_mm_and_si128(counts_of(pairs), lanes_below(lane)));
      if (std::min(lane, entries.size - first - 1) < kLanes) [[likely]] {
        return {first + lane, start};
      }
    }
  }

  PMZIP_AVX2 static Slot by_value(Entries entries, unsigned value) {
    Slot slot{0, 0};
    while (entries.size - slot.index > kLanes &&
           skip(counts_of(pairs_at(entries.list, slot.index)), value, slot)) {
    }
    const __m256i pairs = pairs_at(entries.list, slot.index);
    const unsigned lane = std::min(lane_reaching(_mm256_srli_epi16(pairs, 8), value - slot.start),
                                   entries.size - slot.index);
    return {slot.index + lane,
            slot.start + sum_of(_mm_and_si128(counts_of(pairs), lanes_below(lane)))};
  }

  PMZIP_AVX2 static unsigned mask(Entries entries, Entries masked, OpenCounts& open) {
    if (masked.size <= kLanes) [[likely]] {
      return mask_with(FewSymbols(masked), entries, open);
    }
    return mask_with(ManySymbols(masked), entries, open);
  }

  PMZIP_AVX2 static Slot by_symbol(Entries entries, const OpenCounts& open, unsigned symbol) {
    for (unsigned first = 0, start = 0;; first += kLanes) {
      const unsigned lane =
          std::min(lane_of(pairs_at(entries.list, first), symbol), entries.size - first);
      start += sum_of(_mm_and_si128(load16(&open.counts[first]), lanes_below(lane)));
      if (std::min(lane, entries.size - first - 1) < kLanes) [[likely]] {
        return {first + lane, start};
      }
    }
  }

  PMZIP_AVX2 static Slot by_value(const OpenCounts& open, unsigned value) {
    Slot slot{0, 0};
    while (skip(load16(&open.counts[slot.index]), value, slot)) {
    }
    const __m128i counts = load16(&open.counts[slot.index]);
    const unsigned lane = lane_reaching(_mm256_cvtepu8_epi16(counts), value - slot.start);
    return {slot.index + lane, slot.start + sum_of(_mm_and_si128(counts, lanes_below(lane)))};
  }

 private:
  static constexpr unsigned kLanes = 16;

  PMZIP_AVX2 static __m128i load16(const std::uint8_t* from) {
    return _mm_loadu_si128(reinterpret_cast<const __m128i*>(from));
  }
  PMZIP_AVX2 static __m256i load32(const std::uint8_t* from) {
    return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(from));
  }
  PMZIP_AVX2 static __m256i pairs_at(List list, std::size_t first) {
    return load32(list.pairs() + 2 * first);
  }
  PMZIP_AVX2 static __m128i narrow(__m256i words) {
    return _mm_packus_epi16(_mm256_castsi256_si128(words), _mm256_extracti128_si256(words, 1));
  }
  PMZIP_AVX2 static __m128i counts_of(__m256i pairs) { return narrow(_mm256_srli_epi16(pairs, 8)); }
  PMZIP_AVX2 static __m128i symbols_of(__m256i pairs) {
    return narrow(_mm256_and_si256(pairs, _mm256_set1_epi16(0xFF)));
  }

  // All ones in the first `lanes` bytes, up to 16.
  PMZIP_AVX2 static __m128i lanes_below(unsigned lanes) {
    alignas(32) static constexpr std::array<std::uint64_t, 4> kEdge{UINT64_MAX, UINT64_MAX, 0, 0};
    return load16(reinterpret_cast<const std::uint8_t*>(kEdge.data()) + kLanes - lanes);
  }

  PMZIP_AVX2 static unsigned add_halves(__m128i sums) {
    return static_cast<unsigned>(
        _mm_cvtsi128_si32(_mm_add_epi32(sums, _mm_unpackhi_epi64(sums, sums))));
  }
  PMZIP_AVX2 static unsigned sum_of(__m128i bytes) {
    return add_halves(_mm_sad_epu8(bytes, _mm_setzero_si128()));
  }

  // Moves `slot` past sixteen counts if the value lies beyond them. A plain sum is enough for that.
  PMZIP_AVX2 static bool skip(__m128i counts, unsigned value, Slot& slot) {
    const unsigned end = slot.start + sum_of(counts);
    if (end > value) return false;
    slot = {slot.index + kLanes, end};
    return true;
  }

  // The first lane with this symbol, or 16.
  PMZIP_AVX2 static unsigned lane_of(__m256i pairs, unsigned symbol) {
    const __m256i equal = _mm256_cmpeq_epi8(pairs, _mm256_set1_epi8(static_cast<char>(symbol)));
    return _tzcnt_u32(static_cast<unsigned>(_mm256_movemask_epi8(equal)) & 0x55555555U) / 2;
  }

  // The first lane at which the running sum of the counts exceeds `value`, or 16.
  PMZIP_AVX2 static unsigned lane_reaching(__m256i counts, unsigned value) {
    const __m256i last_word = _mm256_set1_epi16(0x0F0E);
    __m256i sums = _mm256_add_epi16(counts, _mm256_slli_si256(counts, 2));
    sums = _mm256_add_epi16(sums, _mm256_slli_si256(sums, 4));
    sums = _mm256_add_epi16(sums, _mm256_slli_si256(sums, 8));
    const __m256i halves = _mm256_shuffle_epi8(sums, last_word);
    sums = _mm256_add_epi16(sums, _mm256_permute2x128_si256(halves, halves, 0x08));
    // The comparison is signed, and no sum of sixteen bytes comes near the clamp.
    const __m256i bound = _mm256_set1_epi16(static_cast<short>(std::min(value, 32767U)));
    return _tzcnt_u32(
               static_cast<unsigned>(_mm256_movemask_epi8(_mm256_cmpgt_epi16(sums, bound)))) /
           2;
  }

  // A set of up to sixteen symbols: one string instruction compares them all with sixteen others.
  class FewSymbols {
   public:
    PMZIP_AVX2 explicit FewSymbols(Entries entries)
        : symbols_(symbols_of(pairs_at(entries.list, 0))), size_(static_cast<int>(entries.size)) {}

    PMZIP_AVX2 __m128i holds(__m128i symbols) const {
      return _mm_cmpestrm(symbols_, size_, symbols, kLanes, _SIDD_UNIT_MASK);
    }

   private:
    __m128i symbols_;
    int size_;
  };

  // Any set, as 256 bits that byte shuffles look up.
  class ManySymbols {
   public:
    PMZIP_AVX2 explicit ManySymbols(Entries entries) {
      alignas(32) std::array<std::uint8_t, kAlphabet> present{};
#pragma GCC unroll 4
      for (std::size_t i = 0; i < entries.size; ++i) present[entries.list.symbol(i)] = 0xFF;
      // Byte i of a half has a bit for each of its symbols that are i modulo 16.
      __m256i bits = _mm256_setzero_si256();
      for (unsigned row = 8; row-- > 0;) {
        const __m256i rows =
            _mm256_set_m128i(load16(&present[128 + 16 * row]), load16(&present[16 * row]));
        bits = _mm256_sub_epi8(_mm256_add_epi8(bits, bits), rows);
      }
      low_ = _mm256_castsi256_si128(bits);
      high_ = _mm256_extracti128_si256(bits, 1);
    }

    PMZIP_AVX2 __m128i holds(__m128i symbols) const {
      // A shuffle gives 0 for an index of 128 or more.
      const __m128i flipped = _mm_xor_si128(symbols, _mm_set1_epi8(-128));
      const __m128i column =
          _mm_or_si128(_mm_shuffle_epi8(low_, symbols), _mm_shuffle_epi8(high_, flipped));
      const __m128i row = _mm_and_si128(_mm_srli_epi16(symbols, 4), _mm_set1_epi8(7));
      const __m128i bit = _mm_shuffle_epi8(_mm_set_epi32(0, 0, -0x7FBFDFF0, 0x08040201), row);
      return _mm_cmpeq_epi8(_mm_and_si128(column, bit), bit);
    }

   private:
    __m128i low_;
    __m128i high_;
  };

  template <class Set>
  PMZIP_AVX2 static unsigned mask_with(const Set& masked, Entries entries, OpenCounts& open) {
    __m128i sums = _mm_setzero_si128();
    unsigned first = 0;
    do {
      const __m256i pairs = pairs_at(entries.list, first);
      const __m128i listed =
          _mm_and_si128(counts_of(pairs), lanes_below(std::min(entries.size - first, kLanes)));
      const __m128i counts = _mm_andnot_si128(masked.holds(symbols_of(pairs)), listed);
      _mm_storeu_si128(reinterpret_cast<__m128i*>(&open.counts[first]), counts);
      sums = _mm_add_epi32(sums, _mm_sad_epu8(counts, _mm_setzero_si128()));
      first += kLanes;
    } while (first < entries.size);
    return add_halves(sums);
  }
};

}  // namespace pmzip::optimized::ppmii
#endif
