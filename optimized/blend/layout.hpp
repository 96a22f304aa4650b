#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

// The constants of spec/blend.md, and the records that both kinds of kernel work on.
namespace pmzip::optimized::blend {

inline constexpr unsigned kMostContexts = 8;
inline constexpr unsigned kMostHints = 8;

// §4.1. The values are the tags.
enum class Context { order1 = 1, order2, order3, order4, order5, order6, order9, word, pair };

// §2.1: which contexts vote, and how many hints and sets of weights take part.
struct Effort {
  unsigned contexts;
  unsigned hints;
  unsigned weight_sets;
  std::array<Context, kMostContexts> kinds;
};

inline constexpr std::array<Effort, 3> kEfforts = [] {
  using enum Context;
  return std::array<Effort, 3>{{
      {4, 4, 2, {order5, pair, order3, order2}},
      {6, 6, 3, {order6, pair, order4, word, order2, order1}},
      {8, 8, 4, {order9, order6, pair, order4, word, order3, order2, order1}},
  }};
}();

// §2.3: a multiplicative hash, whose tag keeps its uses apart.
constexpr std::uint64_t hash(std::uint64_t tag, std::uint64_t key) {
  constexpr std::uint64_t kGolden = 0x9E3779B97F4A7C15;
  return (key + tag * kGolden) * kGolden;
}

// §4.2. Each half is one vector, and a count lies in the same lane as its byte. Unused entries come
// last and have the count 0.
inline constexpr unsigned kEntries = 14;
inline constexpr unsigned kLast = 14;
inline constexpr unsigned kLastButOne = 15;

struct alignas(32) Slot {
  std::array<std::uint8_t, 16> bytes;
  std::array<std::uint8_t, kEntries> counts;
  std::uint16_t check;
};

struct alignas(64) Bucket {
  std::array<Slot, 2> slots;
};

struct Place {
  Bucket* bucket;
  std::uint16_t check;
};

// §4.3: the slot that has the check, or else the one to replace. Without a branch, since neither
// outcome is predictable.
inline Slot* home_of(Place place) {
  auto& [first, second] = place.bucket->slots;
  const bool weaker = second.counts[0] + second.counts[1] < first.counts[0] + first.counts[1];
  const unsigned take_second = unsigned{first.check != place.check} &
                               (unsigned{second.check == place.check} | unsigned{weaker});
  return place.bucket->slots.data() + take_second;
}

// What the lists say about a candidate, with a bit for each context (§7.2).
struct Votes {
  unsigned support = 0;
  unsigned latest = 0;
};

// §7.1. The rate is kept as its fall from the first rate, so that a new hint is zero bytes.
struct Cell {
  std::int16_t value;
  std::int16_t age;
};

// §7.2. A context's cell is number [later][last but one][last][level of count][level of rest].
inline constexpr unsigned kCellsPerContext = 2048;
inline constexpr std::array<std::uint8_t, 16> kLevelStarts{0,  1,  2,  3,  4,  5,  7,   9,
                                                           12, 16, 32, 48, 64, 96, 128, 192};
inline constexpr std::array<std::int16_t, 16> kLevelLogs{0,     4755,  6492,  7579,  8371,  8995,
                                                         9949,  10669, 11499, 12334, 14359, 15549,
                                                         16396, 17590, 18438, 19634};

inline constexpr auto kLevels = [] {
  std::array<std::uint8_t, 256> levels{};
  for (unsigned number = 1; number < levels.size(); ++number) {
    levels[number] = levels[number - 1] + std::ranges::binary_search(kLevelStarts, number);
  }
  return levels;
}();

inline constexpr auto kFirstCells = [] {
  std::array<Cell, 256> cells{};
  for (unsigned i = 0; i < cells.size(); ++i) {
    cells[i].value = static_cast<std::int16_t>(kLevelLogs[i / 16] - kLevelLogs[i % 16]);
  }
  return cells;
}();

// A number for each voter. Context i has lane 2i and hint i lane 2i + 1: the order of a sum is
// free.
inline constexpr unsigned kLanes = kMostContexts + kMostHints;
using Lanes = std::array<std::int16_t, kLanes>;

constexpr Lanes by_kind(std::int16_t for_contexts, std::int16_t for_hints) {
  Lanes lanes{};
  for (unsigned lane = 0; lane < kLanes; ++lane) {
    lanes[lane] = lane % 2 == 0 ? for_contexts : for_hints;
  }
  return lanes;
}

// §7.1. The upper half of a product with an age factor is the quotient by the patience.
inline constexpr Lanes kFirstRates = by_kind(768, 1152);
inline constexpr Lanes kAgeFactors = by_kind(65536 / 64, 65536 / 128);

// §7.4: one row of weights, aligned to load as a vector.
struct alignas(32) Weights {
  Lanes lanes;
};

inline constexpr Weights kFirstWeights{by_kind(4096, 8192)};

// The cells and weights of one vote.
template <Effort kEffort>
struct Ballot {
  Cell* context_cells;
  alignas(32) std::array<std::uint32_t, kMostContexts> context_indices;
  std::array<Cell*, kEffort.hints> hints;
  std::array<Weights*, kEffort.weight_sets> weights;
};

// §7.5: the logit is clamped to this magnitude before it is squashed.
inline constexpr int kLargestLogit = 2047;
inline constexpr auto kSquash = [] {
  std::array<std::uint16_t, 2 * kLargestLogit + 1> chances{};
  std::uint64_t odds = 1 << 30;
  for (int logit = 0; logit <= kLargestLogit; ++logit) {
    const std::uint64_t chance = (std::uint64_t{1} << 46) / ((1 << 30) + odds);
    chances[kLargestLogit + logit] = static_cast<std::uint16_t>(chance);
    chances[kLargestLogit - logit] = static_cast<std::uint16_t>(65536 - chance);
    odds = odds * 4271771996 >> 32;
  }
  return chances;
}();

inline std::uint32_t chance_of(int weighted_sum) {
  return kSquash[std::clamp(weighted_sum >> 15, -kLargestLogit, kLargestLogit) + kLargestLogit];
}

}  // namespace pmzip::optimized::blend
