#include "optimized/phrase/tries.hpp"

#include <algorithm>
#include <utility>

namespace pmzip::optimized::phrase {

// Blocks take the most for each leaf at 13 children: 15 units, for a split and 11 more leaves.
std::size_t Tries::units_needed(const Sizes& sizes) {
  return kFirstBlock + std::size_t{sizes.most_leaves} * 15 / 12 + 1;
}

std::uint64_t Tries::memory(const Sizes& sizes) {
  return zeroed_footprint(sizeof(Dictionary) << sizes.dictionary_bits) +
         zeroed_footprint(sizeof(Unit) * units_needed(sizes));
}

Tries::Tries(const Sizes& sizes)
    : dictionaries_(std::size_t{1} << sizes.dictionary_bits),
      units_(units_needed(sizes)),
      lowest_single_(static_cast<std::uint32_t>(units_.size())) {}

void Tries::clear() {
  if (leaves_ == 0) return;
  std::fill_n(dictionaries_.data(), dictionaries_.size(), Dictionary{});
  next_block_ = kFirstBlock;
  lowest_single_ = static_cast<std::uint32_t>(units_.size());
  leaves_ = 0;
}

std::uint32_t Tries::enlarged(Arc parent) {
  const std::uint32_t count = parent.children();
  if (count == 0) return --lowest_single_;
  const std::uint32_t target = std::exchange(next_block_, next_block_ + kLayouts[count + 1].units);
  const Arc moved(target, 0, 0, count + 1);
  std::copy_n(block(parent), kFirstBytes + count, block(moved));
  std::copy_n(children(parent), count, children(moved));
  return target;
}

}  // namespace pmzip::optimized::phrase
