#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <utility>

#include "optimized/phrase/lanes.hpp"
#include "optimized/phrase/plain.hpp"
#include "optimized/support/prefetch.hpp"
#include "optimized/support/zeroed_array.hpp"

namespace pmzip::optimized::phrase {

// All that a search needs of a vertex. It is kept in the parent's block, so a leaf takes no other
// memory, and each step down the trie reads one block.
class Arc {
 public:
  Arc() = default;
  Arc(std::uint32_t target, std::uint32_t depth, std::uint32_t number, std::uint32_t children)
      : target_and_depth_(target << 8 | depth), number_and_children_(number << 9 | children) {}

  // A leaf's source, or the block of a node or root.
  std::uint32_t target() const { return target_and_depth_ >> 8; }
  std::uint32_t depth() const { return target_and_depth_ & 0xFF; }
  std::uint32_t number() const { return number_and_children_ >> 9; }
  std::uint32_t children() const { return number_and_children_ & 0x1FF; }
  bool is_leaf() const { return depth() == kEndless; }

 private:
  std::uint32_t target_and_depth_;
  std::uint32_t number_and_children_;
};

// The dictionaries as an encoder needs them: tries to search.
//
// A root or node has a block of units: its source, the first byte of each child's arc, and then
// those arcs. A full block moves to one about twice as large.
class Tries {
 public:
  struct Dictionary {
    Arc root;
    std::array<std::uint32_t, 2> counts;  // of nodes, and of leaves

    std::uint32_t leaves() const { return counts[1]; }
  };

  static std::uint64_t memory(const Sizes& sizes);
  explicit Tries(const Sizes& sizes);

  void clear();
  std::uint32_t leaves() const { return leaves_; }
  Dictionary& operator[](std::size_t number) { return dictionaries_[number]; }

  std::uint8_t* block(Arc parent) { return units_[parent.target()].bytes.data(); }

  void prefetch_block(Arc parent) {
    prefetch(block(parent));
    prefetch(children(parent) + parent.children() / 2);
  }

  std::uint32_t source(Arc vertex) {
    // A leaf reads the spare first unit, which spares a branch.
    const std::uint32_t leaf_mask = -static_cast<std::uint32_t>(vertex.is_leaf());
    std::uint32_t source = 0;
    std::memcpy(&source, &units_[vertex.target() & ~leaf_mask], sizeof source);
    return source | (vertex.target() & leaf_mask);
  }

  // The place of the child whose arc starts with `byte`. It is children() or more if there is none.
  template <class Kernels>
  std::uint32_t find(Arc parent, std::uint8_t byte) {
    const std::uint8_t* const bytes = block(parent);
    const auto first_place = [](std::uint32_t places, std::uint32_t count) {
      return static_cast<std::uint32_t>(std::countr_zero(places | std::uint64_t{1} << count));
    };
    std::uint32_t seen = kChunk - kFirstBytes;
    std::uint32_t place = first_place(Kernels::places_of(byte, bytes) >> kFirstBytes, seen);
    for (; seen < parent.children() && place == seen; seen += kChunk) [[unlikely]] {
      place += first_place(Kernels::places_of(byte, bytes + kFirstBytes + seen), kChunk);
    }
    return place;
  }

  Arc* children(Arc parent) {
    return reinterpret_cast<Arc*>(block(parent) + kLayouts[parent.children()].arcs);
  }

  // §9.2. `matched` is the root if there is no match.
  void grow(Dictionary& dictionary, Arc& matched, const Lane& lane, const std::uint8_t* text) {
    const Match& match = lane.match;
    const Arc leaf(lane.position, kEndless, dictionary.counts[1]++, 0);
    ++leaves_;
    if (match.length < match.depth) {
      const Arc below = matched;
      matched = Arc(--lowest_single_, match.length, dictionary.counts[0]++, 2);
      set_child(matched, 0, text[match.source + match.length], below);
      set_child(matched, 1, text[lane.position + match.length], leaf);
    } else {
      const std::uint32_t place = matched.children();
      const bool is_full = kLayouts[place].units != kLayouts[place + 1].units;
      matched = Arc(is_full ? enlarged(matched) : matched.target(), matched.depth(),
                    matched.number(), place + 1);
      set_child(matched, place, text[lane.position + match.length], leaf);
    }
    std::memcpy(block(matched), &lane.position, sizeof lane.position);
  }

 private:
  struct alignas(32) Unit {
    std::array<std::uint8_t, 32> bytes;
  };

  struct Layout {
    std::uint16_t units;
    std::uint16_t arcs;  // the offset of the first
  };

  static constexpr std::uint32_t kFirstBytes = sizeof(std::uint32_t);
  // Blocks of several units start after the spare one, on a cache line.
  static constexpr std::uint32_t kFirstBlock = 2;

  // By the number of children.
  static constexpr auto kLayouts = [] {
    constexpr std::array<std::pair<std::size_t, Layout>, 7> kUpTo{{{3, {1, 8}},
                                                                   {6, {2, 16}},
                                                                   {12, {4, 16}},
                                                                   {28, {8, 32}},
                                                                   {56, {16, 64}},
                                                                   {112, {32, 128}},
                                                                   {256, {74, 288}}}};
    std::array<Layout, 257> layouts{};
    std::size_t children = 1;
    for (const auto& [most, layout] : kUpTo) {
      while (children <= most) layouts[children++] = layout;
    }
    return layouts;
  }();

  static std::size_t units_needed(const Sizes& sizes);

  void set_child(Arc parent, std::uint32_t place, std::uint8_t byte, Arc child) {
    block(parent)[kFirstBytes + place] = byte;
    children(parent)[place] = child;
  }

  // A copy of the block, with room for one more child.
  std::uint32_t enlarged(Arc parent);

  ZeroedArray<Dictionary> dictionaries_;
  // Blocks of one unit are taken from the end, so that the others stay on whole cache lines.
  ZeroedArray<Unit> units_;
  std::uint32_t next_block_ = kFirstBlock;
  std::uint32_t lowest_single_;
  std::uint32_t leaves_ = 0;
};

}  // namespace pmzip::optimized::phrase
