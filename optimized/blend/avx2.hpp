#pragma once

#include "optimized/support/cpu.hpp"

#if PMZIP_X86

#include <immintrin.h>

#include <array>
#include <cstdint>
#include <utility>

#include "optimized/blend/layout.hpp"

// The kernels of plain.hpp without their branches. No public member takes or returns a
// vector, so code compiled for any CPU can call them.
namespace pmzip::optimized::blend {

using Half = std::array<std::uint8_t, 16>;

// The shuffle [from][to] moves entries `to` to `from` - 1 back by one and `last` to `last but one`.
// Its top bits mark the lanes that take the new entry.
alignas(16) inline constexpr auto kPromotions = [] {
  std::array<std::array<Half, 16>, kEntries> shuffles{};
  for (unsigned from = 0; from < kEntries; ++from) {
    for (unsigned to = 0; to <= from; ++to) {
      Half& shuffle = shuffles[from][to];
      for (unsigned lane = 0; lane < kEntries; ++lane) {
        shuffle[lane] = static_cast<std::uint8_t>(lane > to && lane <= from ? lane - 1 : lane);
      }
      shuffle[to] = shuffle[kLast] = 0x80;
      shuffle[kLastButOne] = kLast;
    }
  }
  return shuffles;
}();

// Levels from 16 on start at multiples of 16, so level(n) = kLevels[min(n, 15)] + this[n / 16].
inline constexpr Half kLevelsAbove15 = [] {
  Half levels{};
  for (unsigned i = 1; i < 16; ++i) {
    levels[i] = static_cast<std::uint8_t>(kLevels[16 * i] - kLevels[15]);
  }
  return levels;
}();

PMZIP_AVX2 inline __m128i load_half(const void* from) {
  return _mm_loadu_si128(static_cast<const __m128i*>(from));
}

PMZIP_AVX2 inline __m256i load(const void* from) {
  return _mm256_loadu_si256(static_cast<const __m256i*>(from));
}

PMZIP_AVX2 inline void store(void* to, __m256i vector) {
  _mm256_storeu_si256(static_cast<__m256i*>(to), vector);
}

// A vector holds the bytes, or the counts, of a pair of lists; or a 32-bit number for each list.
template <Effort kEffort>
class Avx2Lists {
 public:
  PMZIP_AVX2 void fetch(const std::array<Place, kEffort.contexts>& places) {
    open_ = {};
    const __m256i entries = _mm256_set_epi64x(0xFFFF'FFFF'FFFF, -1, 0xFFFF'FFFF'FFFF, -1);
    __m256i counts[kPairs];
#pragma GCC unroll 8
    for (unsigned pair = 0; pair < kPairs; ++pair) {
      const __m256i first = fetch_one(2 * pair, places[2 * pair]);
      const __m256i second = fetch_one(2 * pair + 1, places[2 * pair + 1]);
      counts[pair] = _mm256_permute2x128_si256(first, second, 0x31) & entries;
      store(&bytes_[32 * pair], _mm256_permute2x128_si256(first, second, 0x20));
      store(&counts_[32 * pair], counts[pair]);
      open_[pair / 2] |= bits_of(_mm256_cmpgt_epi8(counts[pair], _mm256_setzero_si256()), pair);
    }
    const __m256i rests = sum_each_list(counts);
    store(rests_.data(), rests);
    known_ = positive_lanes(rests);
  }

  unsigned known() const { return known_; }

  PMZIP_AVX2 int next() const {
    if ((open_[0] | open_[1]) == 0) return -1;
    const std::uint64_t low = _tzcnt_u64(open_[0]);
    return bytes_[kPairs > 2 ? low + (_tzcnt_u64(open_[1]) & -(low / 64)) : low];
  }

  PMZIP_AVX2 void strike(std::uint8_t byte) {
    const __m256i wanted = _mm256_set1_epi8(static_cast<char>(byte));
#pragma GCC unroll 8
    for (unsigned pair = 0; pair < kPairs; ++pair) {
      open_[pair / 2] &= ~bits_of(_mm256_cmpeq_epi8(load(&bytes_[32 * pair]), wanted), pair);
    }
  }

  PMZIP_AVX2 Votes take(std::uint8_t byte, unsigned later, Ballot<kEffort>& ballot) {
    // Counts are below 64, so `last` can count as 64 and `last but one` as 128 in the same sum.
    const __m256i recency = _mm256_slli_epi64(_mm256_set_epi64x(0x8040, 0, 0x8040, 0), 48);
    const __m256i wanted = _mm256_set1_epi8(static_cast<char>(byte));
    __m256i found[kPairs];
#pragma GCC unroll 8
    for (unsigned pair = 0; pair < kPairs; ++pair) {
      const __m256i equal = _mm256_cmpeq_epi8(load(&bytes_[32 * pair]), wanted);
      found[pair] = equal & (load(&counts_[32 * pair]) | recency);
    }
    const __m256i sums = sum_each_list(found);
    const __m256i counts = sums & _mm256_set1_epi32(63);
    const __m256i rests = _mm256_sub_epi32(load(rests_.data()), counts);
    store(rests_.data(), rests);
    const __m256i tables = _mm256_mullo_epi32(_mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7),
                                              _mm256_set1_epi32(kCellsPerContext));
    store(ballot.context_indices.data(),
          tables | _mm256_set1_epi32(static_cast<int>(later << 10)) |
              _mm256_slli_epi32(sums ^ counts, 2) | _mm256_slli_epi32(levels_of(counts), 4) |
              levels_of(_mm256_min_epi32(rests, _mm256_set1_epi32(255))));
    return {positive_lanes(counts), sign_lanes(_mm256_slli_epi32(sums, 25))};
  }

  PMZIP_AVX2 void teach(std::uint8_t byte, unsigned ceiling) {
    const __m128i zero = _mm_setzero_si128();
    const __m128i wanted = _mm_set1_epi8(static_cast<char>(byte));
    unsigned holders = 0;
#pragma GCC unroll 8
    for (unsigned i = 0; i < kEffort.contexts; ++i) {
      const __m128i bytes = load_half(&bytes_[16 * i]);
      const __m128i counts = load_half(&counts_[16 * i]);
      const unsigned holding =
          _mm_movemask_epi8(_mm_cmpeq_epi8(bytes, wanted) & _mm_cmpgt_epi8(counts, zero));
      const unsigned held = holding != 0;
      // A new byte always pushes out the last entry, which is unused unless the list is full.
      const unsigned from = _tzcnt_u32(holding | 1U << (kEntries - 1));
      const unsigned count = (counts_[16 * i + from] & -held) + 1 - (held & (holders >= 2));
      holders += held;
      const __m128i raised = _mm_set1_epi8(static_cast<char>(count));
      const unsigned to =
          _tzcnt_u32(~_mm_movemask_epi8(_mm_cmpgt_epi8(counts, raised)) | 1U << (kEntries - 1));
      const __m128i shuffle = load_half(&kPromotions[from][to]);
      __m128i new_counts = _mm_blendv_epi8(_mm_shuffle_epi8(counts, shuffle), raised, shuffle);
      if (count > ceiling) new_counts = _mm_avg_epu8(new_counts, zero);
      store(homes_[i],
            _mm256_set_m128i(_mm_insert_epi16(new_counts, static_cast<short>(checks_[i]), 7),
                             _mm_blendv_epi8(_mm_shuffle_epi8(bytes, shuffle), wanted, shuffle)));
    }
  }

 private:
  static constexpr unsigned kPairs = kEffort.contexts / 2;

  PMZIP_AVX2 __m256i fetch_one(unsigned list, Place place) {
    Slot* home = homes_[list] = home_of(place);
    checks_[list] = place.check;
    return load(home) & _mm256_set1_epi32(-int{home->check == place.check});
  }

  PMZIP_AVX2 static std::uint64_t bits_of(__m256i mask, unsigned pair) {
    return std::uint64_t{static_cast<std::uint32_t>(_mm256_movemask_epi8(mask))} << (pair % 2 * 32);
  }

  PMZIP_AVX2 static unsigned sign_lanes(__m256i numbers) {
    return _mm256_movemask_ps(_mm256_castsi256_ps(numbers));
  }

  PMZIP_AVX2 static unsigned positive_lanes(__m256i numbers) {
    return sign_lanes(_mm256_cmpgt_epi32(numbers, _mm256_setzero_si256()));
  }

  PMZIP_AVX2 static __m256i sum_each_list(const __m256i* pairs) {
    const __m256i zero = _mm256_setzero_si256();
    __m256i parts[4] = {zero, zero, zero, zero};
#pragma GCC unroll 8
    for (unsigned pair = 0; pair < kPairs; ++pair) parts[pair] = _mm256_sad_epu8(pairs[pair], zero);
    const __m256i packed = _mm256_packus_epi32(_mm256_packus_epi32(parts[0], parts[1]),
                                               _mm256_packus_epi32(parts[2], parts[3]));
    return _mm256_permutevar8x32_epi32(_mm256_madd_epi16(packed, _mm256_set1_epi16(1)),
                                       _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7));
  }

  PMZIP_AVX2 static __m256i levels_of(__m256i numbers) {
    const __m256i low = _mm256_broadcastsi128_si256(load_half(kLevels.data()));
    const __m256i high = _mm256_broadcastsi128_si256(load_half(kLevelsAbove15.data()));
    return _mm256_add_epi32(
        _mm256_shuffle_epi8(low, _mm256_min_epi32(numbers, _mm256_set1_epi32(15))),
        _mm256_shuffle_epi8(high, _mm256_srli_epi32(numbers, 4)));
  }

  alignas(32) std::array<std::uint8_t, 16 * kEffort.contexts> bytes_;
  alignas(32) std::array<std::uint8_t, 16 * kEffort.contexts> counts_;
  alignas(32) std::array<std::int32_t, kMostContexts> rests_;
  // A bit for each lane of `bytes_` that is an entry and has not been struck.
  std::array<std::uint64_t, 2> open_;
  std::array<Slot*, kEffort.contexts> homes_;
  std::array<std::uint16_t, kEffort.contexts> checks_;
  unsigned known_;
};

template <Effort kEffort>
class Avx2Vote {
 public:
  // Single loads, since the gather instruction is slower on many CPUs.
  PMZIP_AVX2 explicit Avx2Vote(const Ballot<kEffort>& ballot) {
    __m256i contexts = _mm256_setzero_si256();
    __m256i hints = _mm256_setzero_si256();
    gather(ballot, contexts, hints, std::make_index_sequence<kEffort.contexts>{});
    store(&values_, _mm256_blend_epi16(contexts, _mm256_slli_epi32(hints, 16), kOddLanes));
    store(&ages_, _mm256_blend_epi16(_mm256_srli_epi32(contexts, 16), hints, kOddLanes));
  }

  PMZIP_AVX2 int weighted_sum(const Ballot<kEffort>& ballot) const {
    __m256i weights = load(ballot.weights[0]);
#pragma GCC unroll 8
    for (unsigned set = 1; set < kEffort.weight_sets; ++set) {
      weights = _mm256_adds_epi16(weights, load(ballot.weights[set]));
    }
    const __m256i products = _mm256_madd_epi16(weights, inputs());
    __m128i sum =
        _mm_add_epi32(_mm256_castsi256_si128(products), _mm256_extracti128_si256(products, 1));
    sum = _mm_add_epi32(sum, _mm_shuffle_epi32(sum, 0x0E));
    return _mm_cvtsi128_si32(_mm_add_epi32(sum, _mm_shuffle_epi32(sum, 0x01)));
  }

  // The instruction mulhrs computes exactly the spec's `scale`, rounding included.
  PMZIP_AVX2 void learn(const Ballot<kEffort>& ballot, int error, int pace) const {
    const __m256i steps = _mm256_mulhrs_epi16(inputs(), each_lane(error * pace >> 9));
#pragma GCC unroll 8
    for (Weights* weights : ballot.weights) store(weights, _mm256_adds_epi16(load(weights), steps));

    const __m256i rates = _mm256_sub_epi16(load(&kFirstRates), load(&ages_));
    const __m256i values =
        _mm256_adds_epi16(load(&values_), _mm256_mulhrs_epi16(rates, each_lane(error >> 1)));
    const __m256i ages =
        _mm256_add_epi16(load(&ages_), _mm256_mulhi_epu16(rates, load(&kAgeFactors)));
    alignas(32) std::array<Cell, kMostContexts> contexts;
    alignas(32) std::array<Cell, kMostHints> hints;
    store(&contexts, _mm256_blend_epi16(values, _mm256_slli_epi32(ages, 16), kOddLanes));
    store(&hints, _mm256_blend_epi16(_mm256_srli_epi32(values, 16), ages, kOddLanes));
#pragma GCC unroll 8
    for (unsigned i = 0; i < kEffort.contexts; ++i) {
      ballot.context_cells[ballot.context_indices[i]] = contexts[i];
    }
#pragma GCC unroll 8
    for (unsigned i = 0; i < kEffort.hints; ++i) *ballot.hints[i] = hints[i];
  }

 private:
  static_assert(kEffort.hints == kEffort.contexts);
  static constexpr int kOddLanes = 0xAA;

  PMZIP_AVX2 static __m256i spread(const Cell* cell) {
    return _mm256_broadcastd_epi32(_mm_loadu_si32(cell));
  }

  template <std::size_t... kLane>
  PMZIP_AVX2 static void gather(const Ballot<kEffort>& ballot, __m256i& contexts, __m256i& hints,
                                std::index_sequence<kLane...>) {
    ((contexts = _mm256_blend_epi32(
          contexts, spread(ballot.context_cells + ballot.context_indices[kLane]), 1 << kLane)),
     ...);
    ((hints = _mm256_blend_epi32(hints, spread(ballot.hints[kLane]), 1 << kLane)), ...);
  }

  PMZIP_AVX2 static __m256i each_lane(int value) {
    return _mm256_set1_epi16(static_cast<short>(value));
  }

  PMZIP_AVX2 __m256i inputs() const { return _mm256_srai_epi16(load(&values_), 4); }

  alignas(32) Lanes values_;
  alignas(32) Lanes ages_;
};

struct Avx2Kernels {
  template <Effort kEffort>
  using Lists = Avx2Lists<kEffort>;
  template <Effort kEffort>
  using Vote = Avx2Vote<kEffort>;
};

}  // namespace pmzip::optimized::blend

#endif
