#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>

#include "common/settings/lzfg.hpp"
#include "optimized/support/zeroed_array.hpp"

// Section numbers in the lzfg files are those of spec/lzfg.md.
namespace pmzip::optimized::lzfg {

// A vertex's place in the pool. Ids are below 2²⁴.
using Id = std::uint32_t;
inline constexpr Id kNone = 0;
// The root of order 0. Those of order 1 follow, then the pool of higher roots, then all the rest.
inline constexpr Id kFirstRoot = 1;

struct Vertex {
  // The parent's id, then the first byte of the arc. In a pooled root, its order and context.
  std::uint32_t key;
  Id next_by_key;  // or the next free vertex
  // Where the string occurs. The whole text is at hand, so a node never needs a newer position.
  std::uint32_t position;
  std::uint32_t depth;
  // A node's number, or how many leaves a leaf's trie had ever gained before it.
  std::uint32_t number;
  Id next_by_number;
  std::uint32_t children;
  union {
    Id children_xor;  // of a node: once it has one child left, that child
    Id root;          // of a leaf
  };

  Id parent() const { return key >> 8; }
};

constexpr std::uint32_t arc_key(Id parent, std::uint8_t byte) { return parent << 8 | byte; }

// Kept beside each root.
struct Trie {
  std::uint32_t nodes;   // N
  std::uint32_t leaves;  // M
  std::uint32_t gained;  // how many leaves it has ever gained
};

// A hash table whose chains run through the vertices, the newest first. It never fills up.
template <Id Vertex::*Next>
class Chains {
 public:
  // `buckets` is a power of two.
  Chains(Vertex* vertices, std::size_t buckets)
      : vertices_(vertices), heads_(buckets), mask_(buckets - 1) {}

  template <std::uint32_t Vertex::*Field>
  Id find(std::size_t hash, std::uint32_t value) const {
    Id id = heads_[hash & mask_];
    while (id != kNone && vertices_[id].*Field != value) id = vertices_[id].*Next;
    return id;
  }

  const Id* bucket(std::size_t hash) const { return &heads_[hash & mask_]; }

  void insert(std::size_t hash, Id id) {
    vertices_[id].*Next = heads_[hash & mask_];
    heads_[hash & mask_] = id;
  }

  void erase(std::size_t hash, Id id) { link_to(hash, id) = vertices_[id].*Next; }

  void replace(std::size_t hash, Id id, Id successor) {
    link_to(hash, id) = successor;
    vertices_[successor].*Next = vertices_[id].*Next;
  }

 private:
  Id& link_to(std::size_t hash, Id id) {
    Id* link = &heads_[hash & mask_];
    while (*link != id) link = &(vertices_[*link].*Next);
    return *link;
  }

  friend class Inspector;

  Vertex* vertices_;
  ZeroedArray<Id> heads_;
  std::size_t mask_;
};

// Hands out a range of the pool. The last vertex freed is the first reused, while it is in cache.
class FreeList {
 public:
  FreeList(Vertex* vertices, std::size_t first)
      : vertices_(vertices), unused_(static_cast<Id>(first)) {}

  Id take() {
    if (free_ == kNone) return unused_++;
    const Id id = free_;
    free_ = vertices_[id].next_by_key;
    return id;
  }

  void give_back(Id id) {
    vertices_[id].next_by_key = free_;
    free_ = id;
  }

 private:
  friend class Inspector;

  Vertex* vertices_;
  Id unused_;
  Id free_ = kNone;
};

// How many elements each pool and table has, for a text of a given size.
struct Capacities {
  Capacities(const settings::Lzfg& settings, std::uint64_t size) {
    // Each leaf starts a phrase in the window, and no more phrases start than there are bytes.
    const std::size_t phrases = std::min<std::uint64_t>(size, settings.window + 1);
    const std::size_t leaves = std::min(settings.leaves, phrases * (settings.order + 1));
    const std::size_t nodes = std::min(settings.nodes, leaves);
    fixed_roots = kFirstRoot + (settings.order == 0 ? 1 : 257);
    roots = fixed_roots + (settings.order >= 2 ? leaves : 0);
    vertices = roots + nodes + leaves;
    queue = std::bit_ceil(leaves);
    arc_buckets = std::bit_ceil(2 * (nodes + leaves));
    context_buckets = std::bit_ceil(2 * (roots - fixed_roots));
    number_buckets = std::bit_ceil(std::max(roots, 2 * leaves));
  }

  std::uint64_t footprint() const {
    const auto table = [](std::size_t ids) { return zeroed_footprint(ids * sizeof(Id)); };
    // Only an encoder indexes all arcs, and only a decoder the leaves.
    const std::uint64_t one_way =
        std::max(table(arc_buckets) + table(1), table(256) + table(number_buckets));
    return zeroed_footprint(vertices * sizeof(Vertex)) + zeroed_footprint(roots * sizeof(Trie)) +
           table(queue) + table(context_buckets) + table(number_buckets) + one_way;
  }

  // Both count from id 0.
  std::size_t fixed_roots;
  std::size_t roots;
  std::size_t vertices;
  std::size_t queue;
  std::size_t arc_buckets;
  std::size_t context_buckets;
  std::size_t number_buckets;
};

}  // namespace pmzip::optimized::lzfg
