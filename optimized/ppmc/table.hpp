#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

#include "optimized/support/tuning.hpp"
#include "optimized/support/zeroed_array.hpp"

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
  static constexpr std::uint64_t kFirstMultiplier = 0x9E3779B97F4A7C15;

  HeadTable() = default;
  // Keys are the last `key_bytes` bytes of a history, whose lowest byte is the latest.
  HeadTable(std::uint32_t key_bytes, std::uint64_t expected_heads);

  // The most bytes that a table of `heads` takes, also while its heads move.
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
    return find_elsewhere(key);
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

  // How far from its home `key` is, or would be put.
  std::size_t displacement(std::uint64_t key) const {
    std::size_t steps = 0;
    while (slot(key, steps).size != 0 && slot(key, steps).key != key) ++steps;
    return steps;
  }
  const Head& slot(std::uint64_t key, std::size_t steps) const { return slots_[index(key, steps)]; }
  std::size_t index(std::uint64_t key, std::size_t steps) const {
    return (home(key) + steps) & (slots_.size() - 1);
  }

  Head& find_elsewhere(std::uint64_t key) {
    std::size_t steps = displacement(key);
    if (steps > tuning::longest_probe(slots_.size())) [[unlikely]] {
      change_hash();
      steps = displacement(key);
    }
    Head& head = slots_[index(key, steps)];
    if (head.size == 0) {
      head.key = key;
      return head;
    }
    // Moves a key that is in use to its home slot, so that it is found at once next time. The key
    // that it displaces stays in its run of full slots, so it is still found.
    Head& first = slots_[home(key)];
    std::swap(first, head);
    return first;
  }

  std::uint32_t room_when_empty() const;
  void allocate(std::size_t slots);
  void move_heads(std::size_t slots);
  void grow();
  void change_hash();

  ZeroedArray<Head> slots_;
  std::uint64_t key_mask_ = 0;
  std::uint64_t multiplier_ = kFirstMultiplier;
  std::uint32_t shift_ = 0;
  std::uint32_t room_ = 0;
};

}  // namespace pmzip::optimized::ppmc
