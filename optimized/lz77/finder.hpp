#pragma once

#include <cstdint>

#include "optimized/lz77/groups.hpp"
#include "optimized/support/checkpoints.hpp"
#include "optimized/support/zeroed_array.hpp"
#include "pmzip/bytes.hpp"

namespace pmzip::optimized::lz77 {

struct Match {
  std::size_t position;
  std::size_t length;
};

// Finds the longest earlier occurrence of the bytes at a position, and of those the earliest. A
// match at order k is such an occurrence of the context and the phrase together, so one index
// serves every order.
//
// Positions are radix sorted into groups that share their first bytes, in rising order within each
// group. A group is split by one more byte until it is small enough to scan, or as deep as any
// match. So each position costs at most kDepth moves, and each search kLargestScan comparisons,
// whatever the text.
class MatchFinder {
 public:
  // The most that a context and a match have together.
  static constexpr std::size_t kDepth = 17;

  explicit MatchFinder(std::size_t largest_buffer);
  static std::uint64_t footprint(std::size_t largest_buffer);

  void index(ByteView buffer, Checkpoints& checkpoints);

  // Compares `limit` bytes: at most kDepth, and none past the buffer. 0 < position. If the result
  // has under two bytes, it says only that no match has two.
  Match find(std::size_t position, std::size_t limit) const;

 private:
  using Group = Groups::Group;

  void sort(Group group, std::size_t depth, Checkpoints& checkpoints);
  void split(Group group, std::size_t depth, Checkpoints& checkpoints);
  void lead_later_members_to(std::uint32_t lead, Group group);
  Match find_deepest(std::size_t position) const;

  // The buffer, then padding. What the padding holds decides nothing, as find() has a limit.
  ZeroedArray<std::uint8_t> text_;
  Groups groups_;
  // For each position, either its match's position, or kScan and where its group begins.
  ZeroedArray<std::uint32_t> leads_;
};

}  // namespace pmzip::optimized::lz77
