#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>

#include "optimized/blend/layout.hpp"

namespace pmzip::optimized::blend {

// §5. The spec looks a position up by the text two bytes before it. That leaves one byte's time to
// fetch the table's entry, and another to fetch the text that it points to.
class Match {
 public:
  static constexpr int kNone = -1;

  Match(const std::uint8_t* text, std::uint32_t* table, unsigned bits)
      : text_(text), table_(table), shift_(64 - bits), entry_(entry_of(0)) {}

  // §5.1, for this position; and its first steps for the next two.
  void search(std::uint32_t position, std::uint64_t trail) {
    if (length_ < kLongestCompared && rival_ != pointer_) {
      const std::uint32_t length = common_length(rival_, position);
      if (length > length_ && length >= kShortest) {
        pointer_ = rival_;
        length_ = length;
        misses_ = 0;
      }
    }
    rival_ = *entry_;
    *entry_ = position + 1;
    __builtin_prefetch(text_ + rival_);
    entry_ = entry_of(trail);
    __builtin_prefetch(entry_);
  }

  // §9.2: steps past a byte, and counts a miss if it was not the predicted one.
  void move_on(std::uint8_t byte) {
    if (pointer_ == 0) return;
    const std::uint32_t hit = text_[pointer_] == byte;
    length_ = (length_ + 1) & -hit;
    misses_ = length_ > 16 ? 0 : misses_ + 1 - hit;
    pointer_ = misses_ > kMostMisses ? 0 : pointer_ + 1;
  }

  int predicted() const { return pointer_ == 0 ? kNone : text_[pointer_]; }
  std::uint32_t length() const { return length_; }
  std::uint32_t misses() const { return misses_; }

 private:
  static constexpr std::uint64_t kTag = 11;
  static constexpr std::uint32_t kShortest = 8;
  static constexpr std::uint32_t kLongestCompared = 32;
  static constexpr std::uint32_t kMostMisses = 12;

  std::uint32_t* entry_of(std::uint64_t trail) const {
    return table_ + (hash(kTag, trail) >> shift_);
  }

  std::uint64_t eight_before(std::uint32_t end) const {
    std::uint64_t bytes = 0;
    std::memcpy(&bytes, text_ + end - 8, 8);
    return bytes;
  }

  std::uint32_t common_length(std::uint32_t earlier, std::uint32_t position) const {
    const std::uint32_t most = std::min(earlier, kLongestCompared);
    std::uint32_t length = 0;
    for (; length + 8 <= most; length += 8) {
      const std::uint64_t differs =
          eight_before(earlier - length) ^ eight_before(position - length);
      if (differs != 0) {
        constexpr bool kLittle = std::endian::native == std::endian::little;
        return length + (kLittle ? std::countl_zero(differs) : std::countr_zero(differs)) / 8;
      }
    }
    while (length < most && text_[earlier - length - 1] == text_[position - length - 1]) ++length;
    return length;
  }

  const std::uint8_t* text_;
  std::uint32_t* table_;
  unsigned shift_;
  std::uint32_t* entry_;
  // A rival equal to the pointer is never longer than the match, so it is not compared.
  std::uint32_t rival_ = 0;
  std::uint32_t pointer_ = 0;
  std::uint32_t length_ = 0;
  std::uint32_t misses_ = 0;
};

}  // namespace pmzip::optimized::blend
