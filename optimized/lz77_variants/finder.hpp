#pragma once

#include <cstdint>

#include "optimized/lz77/finder.hpp"
#include "optimized/lz77/groups.hpp"
#include "optimized/lz77_variants/stretch.hpp"

namespace pmzip::optimized::lz77_variants {

using lz77::Match;

// Finds the longest occurrence, within the window, of the bytes at a position, and of those the
// earliest. As in lz77, a match at order k is such an occurrence of the context and the phrase
// together, and positions are sorted into groups that share their first bytes.
//
// Here the earliest member of a group may have left the window. So at each depth, every member is
// led to the earliest one that its window holds, if any, and a deeper lead replaces that.
class WindowFinder {
 public:
  WindowFinder(const Settings& settings, std::size_t largest_stretch);
  static std::uint64_t footprint(std::size_t largest_stretch);

  // `text` starts at the stretch's origin.
  void index(const std::uint8_t* text, const Stretch& stretch, Checkpoints& checkpoints);

  // `limit` is that of §4.1 plus the order. If the result has under two bytes, it says only that
  // no match has two.
  Match find(std::size_t position, std::size_t limit) const;

 private:
  using Group = lz77::Groups::Group;

  void sort(Group group, std::size_t depth, Checkpoints& checkpoints);
  void lead_members(Group group, std::size_t depth, bool to_scan);

  std::size_t window_;
  // The most that a context and a match have together: the same at orders 1 and 2.
  std::size_t deepest_;
  std::size_t room_ = 0;
  // What the padding holds decides nothing, as find() has a limit.
  ZeroedArray<std::uint8_t> text_;
  lz77::Groups groups_;
  // For each position: kNoLead, its match's position, or kScan and the place in `groups_` from
  // which to scan. Order 0 stops at 16 bytes, so what is found beyond them is kept apart.
  ZeroedArray<std::uint32_t> leads_;
  ZeroedArray<std::uint32_t> deep_leads_;
};

}  // namespace pmzip::optimized::lz77_variants
