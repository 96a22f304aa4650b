#include "optimized/phrase/vertices.hpp"

#include <algorithm>
#include <utility>

namespace pmzip::optimized::phrase {

// All the blocks that a dictionary ever had hold at most four times its leaves.
std::size_t Vertices::words_needed(const Sizes& sizes) {
  return 2 + std::size_t{4} * kWordsPerLeaf * sizes.most_leaves;
}

std::uint64_t Vertices::memory(const Sizes& sizes) {
  return zeroed_footprint(sizeof(Dictionary) << sizes.dictionary_bits) +
         zeroed_footprint(sizeof(std::uint32_t) * words_needed(sizes));
}

Vertices::Vertices(const Sizes& sizes)
    : dictionaries_(std::size_t{1} << sizes.dictionary_bits), words_(words_needed(sizes)) {}

void Vertices::clear() {
  if (leaves_ == 0) return;
  std::fill_n(dictionaries_.data(), dictionaries_.size(), Dictionary{});
  used_words_ = 1;
  free_blocks_ = {};
  leaves_ = 0;
}

void Vertices::enlarge(Dictionary& dictionary) {
  const std::uint32_t leaves = dictionary.leaves();
  const std::uint32_t capacity = std::max(2 * leaves, kFirstCapacity);
  std::uint32_t& free_block = free_blocks_[floor_log2(capacity)];
  const std::uint32_t block =
      free_block != 0 ? std::exchange(free_block, words_[free_block])
                      : std::exchange(used_words_, used_words_ + kWordsPerLeaf * capacity);
  if (leaves != 0) {
    const auto [old_nodes, old_block] = dictionary.first_words;
    std::copy_n(&words_[old_block], leaves, &words_[block]);
    std::copy_n(&words_[old_nodes], 2 * dictionary.counts[0], &words_[block + capacity]);
    words_[old_block] = std::exchange(free_blocks_[floor_log2(leaves)], old_block);
  }
  dictionary.first_words = {block + capacity, block};
}

}  // namespace pmzip::optimized::phrase
