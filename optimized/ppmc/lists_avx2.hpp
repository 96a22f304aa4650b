#pragma once

#include "optimized/ppmc/lists.hpp"
#include "optimized/support/cpu.hpp"

#if PMZIP_X86
#include <immintrin.h>

namespace pmzip::optimized::ppmc {

// PlainScan on 16 counts or 32 bytes at a time. Lanes past the end of a list hold anything, so each
// scan either stops at a lane that it is sure to meet, or masks them.
class Avx2Scan : public Avx2Cpu {
 public:
  template <class Symbol>
  PMZIP_AVX2 static std::uint32_t find(const Symbol* symbols, std::uint32_t size, Symbol symbol) {
    constexpr std::uint32_t kWidth = sizeof(Symbol);
    for (std::uint32_t base = 0;; base += 32 / kWidth) {
      const __m256i some = load(symbols + base);
      const std::uint32_t equal =
          mask_of(kWidth == 1 ? _mm256_cmpeq_epi8(some, _mm256_set1_epi8(static_cast<char>(symbol)))
                              : _mm256_cmpeq_epi16(some, spread(symbol)));
      if (equal != 0 || base + 32 / kWidth >= size) return base + _tzcnt_u32(equal) / kWidth;
    }
  }

  PMZIP_AVX2 static std::uint32_t locate(const std::uint16_t* tails, std::uint32_t rest) {
    const __m256i bound = spread(rest);
    for (std::uint32_t base = 0;; base += kLanes) {
      const __m256i larger = _mm256_max_epu16(load(tails + base), bound);
      const std::uint32_t within = mask_of(_mm256_cmpeq_epi16(larger, bound));
      if (within != 0) return base + _tzcnt_u32(within) / 2 - 1;
    }
  }

  PMZIP_AVX2 static std::uint32_t raise_first(std::uint16_t* tails, std::uint32_t count) {
    const __m256i wanted = spread(count);
    for (std::uint32_t base = 0;; base += kLanes) {
      const __m256i some = load(tails + base);
      const __m256i counts = _mm256_sub_epi16(some, load(tails + base + 1));
      const std::uint32_t equal = mask_of(_mm256_cmpeq_epi16(counts, wanted));
      if (equal != 0) {
        const std::uint32_t lane = _tzcnt_u32(equal) / 2;
        store(tails + base, _mm256_sub_epi16(some, first_lanes(lane + 1)));
        return base + lane;
      }
      store(tails + base, _mm256_add_epi16(some, spread(1)));
    }
  }

  PMZIP_AVX2 static void raise(std::uint16_t* tails, std::uint32_t size) {
    for (; size > kLanes; size -= kLanes, tails += kLanes) {
      store(tails, _mm256_add_epi16(load(tails), spread(1)));
    }
    store(tails, _mm256_sub_epi16(load(tails), first_lanes(size)));
  }

  PMZIP_AVX2 static void collect(const std::uint8_t* symbols, std::uint32_t size, ByteSet& set) {
    __m256i all = _mm256_setzero_si256();
    for (const std::uint8_t* four = symbols; four < symbols + size; four += 4) {
      all |= (only(four[0]) | only(four[1])) | (only(four[2]) | only(four[3]));
    }
    store(&set, all);
  }

  PMZIP_AVX2 static void exclude(const std::uint16_t* tails, const std::uint8_t* symbols,
                                 std::uint32_t size, const ByteSet& excluded,
                                 std::uint16_t* visible) {
    __m256i later = _mm256_setzero_si256();
    __m256i in_list = first_lanes(size % kLanes);
    for (std::uint32_t base = size - size % kLanes;; base -= kLanes) {
      const __m256i counts = _mm256_sub_epi16(load(tails + base), load(tails + base + 1));
      const __m256i sums = tails_of(counts & in_list & absent(symbols + base, excluded));
      store(visible + base, _mm256_add_epi16(sums, later));
      if (base == 0) return;
      later = _mm256_add_epi16(later, _mm256_broadcastw_epi16(_mm256_castsi256_si128(sums)));
      in_list = first_lanes(kLanes);
    }
  }

  PMZIP_AVX2 static std::size_t count_letters(const std::uint8_t* text, std::size_t available) {
    if (available >= 32) {
      // Moves the letters to the 26 lowest signed values.
      const __m256i moved =
          _mm256_add_epi8(load(text) | _mm256_set1_epi8(0x20), _mm256_set1_epi8(0x80 - 'a'));
      const std::uint32_t others = mask_of(_mm256_cmpgt_epi8(moved, _mm256_set1_epi8(-128 + 25)));
      if (others != 0) return _tzcnt_u32(others);
    }
    return PlainScan::count_letters(text, available);
  }

 private:
  static constexpr std::uint32_t kLanes = 16;

  static constexpr auto kOnesThenZeros = [] {
    std::array<std::uint16_t, 2 * kLanes> lanes{};
    std::fill_n(lanes.begin(), kLanes, 0xFFFF);
    return lanes;
  }();

  // The set of byte b is the 32 bytes of row b % 8 that put the row's one bit at place b / 8.
  static constexpr auto kSingleBits = [] {
    std::array<std::uint8_t, 8 * 64> rows{};
    for (std::size_t bit = 0; bit < 8; ++bit) rows[64 * bit + 32] = 1 << bit & 0xFF;
    return rows;
  }();

  PMZIP_AVX2 static __m256i load(const void* from) {
    return _mm256_loadu_si256(static_cast<const __m256i*>(from));
  }
  PMZIP_AVX2 static __m128i load_half(const void* from) {
    return _mm_loadu_si128(static_cast<const __m128i*>(from));
  }
  PMZIP_AVX2 static void store(void* to, __m256i lanes) {
    _mm256_storeu_si256(static_cast<__m256i*>(to), lanes);
  }
  PMZIP_AVX2 static __m256i spread(std::uint32_t value) {
    return _mm256_set1_epi16(static_cast<short>(value));
  }
  PMZIP_AVX2 static std::uint32_t mask_of(__m256i lanes) {
    return static_cast<std::uint32_t>(_mm256_movemask_epi8(lanes));
  }
  PMZIP_AVX2 static __m256i first_lanes(std::uint32_t count) {
    return load(kOnesThenZeros.data() + kLanes - count);
  }
  PMZIP_AVX2 static __m256i only(std::uint32_t byte) {
    return load(kSingleBits.data() + 64 * (byte % 8) + 32 - byte / 8);
  }

  // All ones in the lane of each of 16 symbols that `set` lacks.
  PMZIP_AVX2 static __m256i absent(const std::uint8_t* symbols, const ByteSet& set) {
    const __m128i bytes = load_half(symbols);
    const __m128i place = _mm_srli_epi16(bytes, 3) & _mm_set1_epi8(15);
    const __m128i eight = _mm_blendv_epi8(_mm_shuffle_epi8(load_half(&set.bits[0]), place),
                                          _mm_shuffle_epi8(load_half(&set.bits[16]), place), bytes);
    const __m128i powers = _mm_setr_epi8(1, 2, 4, 8, 16, 32, 64, -128, 0, 0, 0, 0, 0, 0, 0, 0);
    const __m128i bit = _mm_shuffle_epi8(powers, bytes & _mm_set1_epi8(7));
    return _mm256_cvtepi8_epi16(_mm_cmpeq_epi8(eight & bit, _mm_setzero_si128()));
  }

  // Each lane plus all later ones.
  PMZIP_AVX2 static __m256i tails_of(__m256i counts) {
    counts = _mm256_add_epi16(counts, _mm256_srli_si256(counts, 2));
    counts = _mm256_add_epi16(counts, _mm256_srli_si256(counts, 4));
    counts = _mm256_add_epi16(counts, _mm256_srli_si256(counts, 8));
    const __m256i firsts = _mm256_shuffle_epi8(counts, spread(0x0100));
    return _mm256_add_epi16(counts, _mm256_permute2x128_si256(firsts, firsts, 0x81));
  }
};

}  // namespace pmzip::optimized::ppmc
#endif
