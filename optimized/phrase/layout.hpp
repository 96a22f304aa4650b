#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

#include "common/settings/phrase.hpp"
#include "optimized/coders/primitives.hpp"

// The constants and sizes of spec/phrase.md.
namespace pmzip::optimized::phrase {

inline constexpr std::uint32_t kSymbols = 16;
inline constexpr std::uint32_t kMostLanes = settings::kPhraseLanes.max;
// Two nibbles, a class and its offset, three pieces of a length, and two choices for its rest.
inline constexpr std::size_t kMostChoicesOfPhrase = 9;

inline constexpr std::uint32_t kNoPrediction = 256;
inline constexpr std::uint32_t kShortestRepeat = 3;
// Stands for the depth of a leaf or a repeat, which has no limit. No node is as deep.
inline constexpr std::uint32_t kEndless = 255;

// §2.3
constexpr std::uint64_t hash(std::uint64_t key) { return key * 0x9E3779B97F4A7C15; }

// §2.2
struct Sizes {
  Sizes(const settings::Phrase& settings, std::uint64_t text_size)
      : window(static_cast<std::uint32_t>(std::min<std::uint64_t>(text_size, settings.window))),
        strip_bits(static_cast<std::uint32_t>(floor_log2(settings.strip))),
        dictionary_bits(bits_for(std::min(window, settings.leaves), settings.tables)),
        narrow_bits(bits_for(text_size, settings.tables - 1)),
        most_leaves(std::min(window, settings.leaves + settings.lanes)) {}

  std::uint32_t window;  // the longest
  std::uint32_t strip_bits;
  std::uint32_t dictionary_bits;
  std::uint32_t narrow_bits;
  std::uint32_t most_leaves;  // of all dictionaries together

 private:
  static std::uint32_t bits_for(std::uint64_t count, std::uint32_t most) {
    return std::min(static_cast<std::uint32_t>(ceil_log2(std::max<std::uint64_t>(count, 2))), most);
  }
};

// §7.2. The first three are also the numbers of their classes.
enum Kind : std::uint8_t { kNoMatch, kFirstRepeat, kSecondRepeat, kNode, kLeaf, kKinds };

// Of n vertices, a class holds the ranks from n >> `low_shift` to below n >> `high_shift`.
struct Class {
  Kind kind;
  std::uint8_t high_shift = 0;
  std::uint8_t low_shift = 0;

  std::uint32_t first_rank(std::uint32_t vertices) const { return vertices >> low_shift; }
  std::uint32_t ranks(std::uint32_t vertices) const {
    return (vertices >> high_shift) - first_rank(vertices);
  }
};

// clang-format off
inline constexpr std::array<Class, kSymbols> kClasses{{
    {kNoMatch}, {kFirstRepeat}, {kSecondRepeat},
    {kNode, 0, 1}, {kNode, 1, 2}, {kNode, 2, 4}, {kNode, 4, 7}, {kNode, 7, 31},
    {kLeaf, 0, 1}, {kLeaf, 1, 2}, {kLeaf, 2, 3}, {kLeaf, 3, 5}, {kLeaf, 5, 7}, {kLeaf, 7, 9},
    {kLeaf, 9, 12}, {kLeaf, 12, 31}}};
// clang-format on

// The class of the node or leaf that has `rank` among `vertices`.
inline std::uint32_t class_of(Kind kind, std::uint32_t rank, std::uint32_t vertices) {
  static constexpr auto kByShift = [] {
    std::array<std::array<std::uint8_t, 32>, 2> classes{};
    for (std::uint8_t number = kNode; number < kSymbols; ++number) {
      const Class& range = kClasses[number];
      for (std::size_t shift = range.high_shift; shift < range.low_shift; ++shift) {
        classes[range.kind - kNode][shift] = number;
      }
    }
    return classes;
  }();
  // The greatest shift that leaves more than `rank` vertices is this or one less.
  const std::uint64_t shift = floor_log2(vertices) - floor_log2(rank + 1);
  return kByShift[kind - kNode][shift - static_cast<std::uint64_t>(rank >= vertices >> shift)];
}

// §8.1: a length is coded in pieces, each of which is a symbol. The full piece says that more
// follows.
inline constexpr std::uint32_t kFullPiece = kSymbols - 1;
inline constexpr std::uint32_t kPieces = 3;
inline constexpr std::uint32_t kLaterPieceShape = 12;
inline constexpr std::uint32_t kShapes = 13;

// §8.2, for the first piece. `depth` must exceed `base` by 2 or more.
inline std::uint32_t shape_of(Kind kind, std::uint32_t base, std::uint32_t depth) {
  // Which formula applies is hard to predict, so it is looked up.
  static constexpr std::uint8_t kShapeTable[kKinds][9] = {{},
                                                          {0, 0, 0, 0, 0, 0, 0, 0, 0},
                                                          {1, 1, 1, 1, 1, 1, 1, 1, 1},
                                                          {0, 0, 2, 3, 4, 5, 6, 7, 7},
                                                          {8, 8, 9, 9, 10, 10, 10, 10, 11}};
  return kShapeTable[kind][std::min(kind == kNode ? depth - base : base, 8U)];
}

}  // namespace pmzip::optimized::phrase
