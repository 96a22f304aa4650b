#pragma once

#include <array>

#include "optimized/ppmii/layout.hpp"
#include "optimized/support/change_log.hpp"
#include "optimized/support/zeroed_array.hpp"

namespace pmzip::optimized::ppmii {

inline constexpr unsigned kSizeClasses = 38;
inline constexpr unsigned kLargestBlock = 128;

inline constexpr auto kUnitsOfClass = [] {
  std::array<std::uint8_t, kSizeClasses> units{1, 2, 3, 4, 6, 8, 10, 12, 15, 18, 21, 24};
  for (unsigned i = 12; i < kSizeClasses; ++i) units[i] = static_cast<std::uint8_t>(4 * i - 20);
  return units;
}();

// The smallest class that holds a list of so many entries.
inline constexpr auto kClassOfList = [] {
  std::array<std::uint8_t, kAlphabet + 1> classes{};
  std::uint8_t size_class = 0;
  for (unsigned size = 0; size <= kAlphabet; ++size) {
    if (size > 2U * kUnitsOfClass[size_class]) ++size_class;
    classes[size] = size_class;
  }
  return classes;
}();

// How a variant joins its free blocks (ledger §4.3, §6 and §8).
struct Gluing {
  std::uint32_t patience;
  // Whether the queue has the largest blocks first, and each stack from its bottom up.
  bool reversed;
  // A run stays below this many bytes.
  std::uint32_t run_limit;
};

// The spec's ledger made real: its addresses are offsets into one block of memory. A request that
// fails returns 0.
class Arena {
 public:
  // `expected_text` chooses the size of the pages, and nothing else.
  Arena(std::uint32_t size, Gluing gluing, std::uint64_t expected_text);
  static std::uint64_t footprint(std::uint32_t size);

  Memory memory() const { return memory_; }
  std::uint32_t size() const { return size_; }
  // The history and text positions are below it; contexts and lists are not.
  Address floor() const { return floor_; }
  std::uint32_t used() const { return size_ - floor_ - (gap_high_ - gap_low_) - free_bytes_; }
  std::uint32_t gap() const { return gap_high_ - gap_low_; }

  void clear();

  // For a copy of `original`, which has the same size. Together the last two make it equal.
  ChangeLog log_against(const Arena& original);
  void copy_contents(const Arena& original);
  void copy_accounts(const Arena& original);

  Address obtain_context() {
    if (gap_high_ != gap_low_) [[likely]] {
      return gap_high_ -= kUnit;
    }
    return stacks_[0] != 0 ? pop(0) : scavenge(0);
  }

  Address obtain_block(unsigned size_class) {
    if (stacks_[size_class] != 0) return pop(size_class);
    if (gap_high_ - gap_low_ < bytes_of(size_class)) [[unlikely]] {
      return scavenge(size_class);
    }
    gap_low_ += bytes_of(size_class);
    return mark_in_use(gap_low_ - bytes_of(size_class));
  }

  void release(Address block, unsigned size_class) {
    set_field(block, kMark, kFree);
    set_field(block, kNext, stacks_[size_class]);
    set_field(block, kBytes, bytes_of(size_class));
    stacks_[size_class] = block;
    free_bytes_ += bytes_of(size_class);
  }

  void retire(Address block, unsigned size_class);
  void scatter(Address start, std::uint32_t bytes);
  void raise_floor();
  void lose_patience() { patience_ = 0; }
  // The block that the next request of this class would get from its stack, or 0.
  Address top_of(unsigned size_class) const { return stacks_[size_class]; }

  static std::uint32_t bytes_of(unsigned size_class) { return kUnit * kUnitsOfClass[size_class]; }

  std::uint32_t history_size = 0;
  // If set, is told what the arena itself writes to its blocks.
  ChangeLog* log = nullptr;

 private:
  // The words of a free block. A block in use starts with an address, which is never kFree.
  enum Field : unsigned { kMark = 0, kNext = 4, kBytes = 8 };
  static constexpr std::uint32_t kFree = UINT32_MAX;

  std::uint32_t field(Address block, Field which) const {
    return load<std::uint32_t>(memory_.at(block) + which);
  }
  void set_field(Address block, Field which, std::uint32_t value) {
    if (log != nullptr) [[unlikely]] {
      log->note(memory_.at(block) + which);
    }
    store(memory_.at(block) + which, value);
  }
  // A list that does not fill its block never writes the first word.
  Address mark_in_use(Address block) {
    set_field(block, kMark, 0);
    return block;
  }
  Address pop(unsigned size_class) {
    const Address block = stacks_[size_class];
    stacks_[size_class] = field(block, kNext);
    free_bytes_ -= bytes_of(size_class);
    return mark_in_use(block);
  }

  bool starts_free_block(Address address) const;
  Address scavenge(unsigned size_class);
  void glue();
  void reverse_stacks();
  Address chain_free_blocks();

  std::uint32_t size_;
  Gluing gluing_;
  ZeroedArray<std::uint8_t> bytes_;
  Memory memory_;
  Address floor_ = 0;
  Address gap_low_ = 0;
  Address gap_high_ = 0;
  std::uint32_t free_bytes_ = 0;
  std::uint32_t patience_ = 0;
  std::array<Address, kSizeClasses> stacks_{};
};

}  // namespace pmzip::optimized::ppmii
