#pragma once

#include "optimized/lzw/contexts.hpp"
#include "optimized/support/gates.hpp"
#include "optimized/support/tuning.hpp"

namespace pmzip::optimized::lzw {

// The tries of all dictionaries (§5) in one hash table. A node's place comes from a hash of its
// dictionary and its whole string, so the loads along a phrase wait for the text alone and overlap.
// Its key is its parent's place and its last byte, which is exact: a collision costs only time.
class Tries {
 public:
  struct Match {
    std::uint64_t index;
    const std::uint8_t* end;
  };

  explicit Tries(Capacity capacity) : tags_(places_for(capacity)), nodes_(tags_.size()) {
    if (tags_.size() < 4 * capacity.phrases) note_passed(Gate::lzw_dense_tries);
  }

  static std::uint64_t memory(Capacity capacity) {
    return zeroed_footprint(places_for(capacity) * sizeof(Tag)) +
           zeroed_footprint(places_for(capacity) * sizeof(Node));
  }

  // Finds the longest entry of a dictionary that the text from `next` on begins with, and adds the
  // one that is a byte longer as `new_index`. At the end of the text nothing would use that.
  [[gnu::always_inline]] Match match_and_grow(std::uint64_t dictionary, const std::uint8_t* next,
                                              const std::uint8_t* end, std::uint64_t new_index) {
    Tag* const tags = tags_.data();
    Node* const nodes = nodes_.data();
    const std::uint64_t shift = shift_;
    std::uint64_t hash = salt_ ^ dictionary << 8;
    std::uint64_t place = kFirstRoot + dictionary;
    std::uint64_t index = 0;
    do {
      const std::uint64_t product = (hash ^ *next) * kSpread;
      hash = std::rotl(product, 32);
      const auto tag = static_cast<Tag>(static_cast<std::uint8_t>(hash | 1));
      const std::uint64_t key = place << 8 | *next;
      place = product >> shift;
      while (tags[place] != tag || nodes[place] >> kIndexBits != key) {
        if (tags[place] == Tag::free) {
          tags[place] = tag;
          nodes[place] = key << kIndexBits | new_index;
          return {index, next};
        }
        place = (place + 1) & (tags_.size() - 1);
      }
      index = nodes[place] & ((1U << kIndexBits) - 1);
    } while (++next != end);
    return {index, next};
  }

  // Writes a few bytes for each entry that was made.
  void clear() { std::fill_n(tags_.data(), tags_.size(), Tag::free); }

 private:
  // Seven more bits of a node's hash. The end of a match is the one branch that cannot be
  // predicted, and the tags decide it from a nearer cache than the nodes would.
  enum class Tag : std::uint8_t { free };
  // The key, and below it the index.
  using Node = std::uint64_t;

  static constexpr unsigned kIndexBits = 25;
  static constexpr std::uint64_t kFirstRoot = 1 << 27;  // roots have places beyond the table

  // A quarter full at most, which spares mispredicted probes, as long as that fits in a cache.
  static std::uint64_t places_for(Capacity capacity) {
    return std::bit_ceil(
        std::max(std::min<std::uint64_t>(4 * capacity.phrases, tuning::kCachedTriePlaces),
                 capacity.entries * 3 / 2 + 8));
  }

  ZeroedArray<Tag> tags_;
  ZeroedArray<Node> nodes_;
  std::uint64_t shift_ = 64 - ceil_log2(tags_.size());
  std::uint64_t salt_ = salt_from(nodes_.data());
};

}  // namespace pmzip::optimized::lzw
