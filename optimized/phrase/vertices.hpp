#pragma once

#include <array>
#include <cstdint>

#include "optimized/phrase/lanes.hpp"
#include "optimized/support/prefetch.hpp"
#include "optimized/support/zeroed_array.hpp"

namespace pmzip::optimized::phrase {

// The dictionaries as a decoder needs them: the vertices by number, without the arcs between them.
//
// Each dictionary has one block of words: its leaves, and then its nodes, which are never more. A
// leaf is one word, source × 256 + base. A node is such a word and its depth.
class Vertices {
 public:
  struct Dictionary {
    // For nodes, and then for leaves.
    std::array<std::uint32_t, 2> counts;
    std::array<std::uint32_t, 2> first_words;

    std::uint32_t leaves() const { return counts[1]; }
  };

  static std::uint64_t memory(const Sizes& sizes);
  explicit Vertices(const Sizes& sizes);

  void clear();
  std::uint32_t leaves() const { return leaves_; }
  Dictionary& operator[](std::size_t number) { return dictionaries_[number]; }

  std::uint32_t* vertex(const Dictionary& dictionary, Kind kind, std::uint32_t number) {
    return &words_[dictionary.first_words[kind - kNode] + (number << (kLeaf - kind))];
  }

  static void read(const std::uint32_t* vertex, Kind kind, Match& match) {
    match.source = vertex[0] >> 8;
    match.base = vertex[0] & 0xFF;
    match.depth = (vertex[kLeaf - kind] | (kind - kNode) * kEndless) & 0xFF;
  }

  // Fetches the places at which `grow` will write.
  void prefetch_ends(const Dictionary& dictionary) {
    prefetch(vertex(dictionary, kNode, dictionary.counts[0]));
    prefetch(vertex(dictionary, kLeaf, dictionary.counts[1]));
  }

  // §9.2. Without a match, `matched` may be any word that is of no other use.
  void grow(Dictionary& dictionary, std::uint32_t* matched, const Lane& lane) {
    const Match& match = lane.match;
    const bool splits = match.length < match.depth;
    const std::uint32_t here = lane.position << 8 | match.base;
    *matched = splits ? match.source << 8 | match.length : here;
    const std::uint32_t leaves = dictionary.leaves();
    // The block is full at 0, and at each power of two from kFirstCapacity on.
    if ((leaves & ((leaves - 1) | (kFirstCapacity - 1))) == 0) [[unlikely]] {
      enlarge(dictionary);
    }
    // The node is written in any case, and counted only if there is one.
    std::uint32_t* const node = vertex(dictionary, kNode, dictionary.counts[0]);
    node[0] = here;
    node[1] = match.length;
    *vertex(dictionary, kLeaf, leaves) = lane.position << 8 | match.length;
    dictionary.counts = {dictionary.counts[0] + static_cast<std::uint32_t>(splits), leaves + 1};
    ++leaves_;
  }

 private:
  static constexpr std::uint32_t kFirstCapacity = 4;
  static constexpr std::uint32_t kWordsPerLeaf = 3;

  static std::size_t words_needed(const Sizes& sizes);
  void enlarge(Dictionary& dictionary);

  ZeroedArray<Dictionary> dictionaries_;
  ZeroedArray<std::uint32_t> words_;
  std::uint32_t used_words_ = 1;  // so that no block starts at 0
  // By log₂ of the capacity, the first outgrown block or 0. Its first word names the next.
  std::array<std::uint32_t, 32> free_blocks_{};
  std::uint32_t leaves_ = 0;
};

}  // namespace pmzip::optimized::phrase
