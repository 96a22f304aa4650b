#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "zeroed_array.hpp"

namespace pmzip::optimized::ppmc {

// The head of a frequency list. The key is the context or the prefix itself, never a hash of it, so
// a collision costs time and changes no bit.
struct Head {
  std::uint64_t key;
  std::uint32_t block;  // Where the list lies in its owner's cells.
  std::uint16_t sum;    // A copy of tails[0], so that dividing need not wait for the list.
  std::uint16_t size;   // 0 in a free slot.
};

// Heads by key, with linear probing. It starts small and doubles, to stay in the nearest cache.
class HeadTable {
 public:
  HeadTable() = default;
  // Keys are the last `key_bytes` bytes of a history, whose lowest byte is the latest.
  HeadTable(std::uint32_t key_bytes, std::uint64_t expected_heads);

  // The most bytes that a table of `heads` takes, also while it doubles.
  static std::uint64_t memory(std::uint64_t heads);

  // Where the head for `history` most likely is: good for prefetching only.
  const Head& guess(std::uint64_t history) const { return slots_[home(key_of(history))]; }

  // The head for `history`, or else the free slot for it. Other heads may move.
  Head& find(std::uint64_t history) {
    const std::uint64_t key = key_of(history);
    Head& first = slots_[home(key)];
    if (first.key == key) [[likely]] {
      return first;
    }
    Head& head = probe(key);
    if (head.size == 0) {
      head.key = key;
      return head;
    }
    // Keeps the busy keys at home. The other stays in its run of full slots, so it is still found.
    std::swap(first, head);
    return first;
  }

  // To be called after filling a free slot. All heads may move.
  void count_new_head() {
    if (--room_ == 0) [[unlikely]] {
      grow();
    }
  }

  void clear();

 private:
  std::uint64_t key_of(std::uint64_t history) const { return history & key_mask_; }
  std::size_t home(std::uint64_t key) const { return key * multiplier_ >> shift_; }

  Head& probe(std::uint64_t key) {
    std::size_t index = home(key);
    while (slots_[index].size != 0 && slots_[index].key != key) {
      index = (index + 1) & (slots_.size() - 1);
    }
    return slots_[index];
  }

  void reset_room();
  void allocate(std::size_t slots);
  void grow();

  ZeroedArray<Head> slots_;
  std::uint64_t key_mask_ = 0;
  std::uint64_t multiplier_ = 0;
  std::uint32_t shift_ = 0;
  std::uint32_t room_ = 0;
};

}  // namespace pmzip::optimized::ppmc
