#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>

namespace pmzip::optimized::blend {

// §5: the match, in a text that each call is given.
class Match {
 public:
  static constexpr int kNone = -1;

  // §5.1, steps 2 and 3. A rival equal to the pointer is never longer than the match.
  void consider(const std::uint8_t* text, std::uint32_t rival, std::uint32_t position) {
    if (length_ >= kLongestCompared || rival == pointer_) return;
    const std::uint32_t length = common_length(text, rival, position);
    if (length > length_ && length >= kShortest) {
      pointer_ = rival;
      length_ = length;
      misses_ = 0;
    }
  }

  // §9.2: steps past a byte, and counts a miss if it was not the predicted one.
  void move_on(const std::uint8_t* text, std::uint8_t byte) {
    if (pointer_ == 0) return;
    const std::uint32_t hit = text[pointer_] == byte;
    length_ = (length_ + 1) & -hit;
    misses_ = (misses_ + 1 - hit) & -std::uint32_t{length_ <= 16};
    pointer_ = misses_ > kMostMisses ? 0 : pointer_ + 1;
  }

  int predicted(const std::uint8_t* text) const { return pointer_ == 0 ? kNone : text[pointer_]; }
  std::uint32_t length() const { return length_; }
  std::uint32_t misses() const { return misses_; }

 private:
  static constexpr std::uint32_t kShortest = 8;
  static constexpr std::uint32_t kLongestCompared = 32;
  static constexpr std::uint32_t kMostMisses = 12;

  static std::uint64_t eight_before(const std::uint8_t* end) {
    std::uint64_t bytes = 0;
    std::memcpy(&bytes, end - 8, 8);
    return bytes;
  }

  static std::uint32_t common_length(const std::uint8_t* text, std::uint32_t earlier,
                                     std::uint32_t position) {
    const std::uint32_t most = std::min(earlier, kLongestCompared);
    std::uint32_t length = 0;
    for (; length + 8 <= most; length += 8) {
      const std::uint64_t differs =
          eight_before(text + earlier - length) ^ eight_before(text + position - length);
      if (differs != 0) {
        constexpr bool kLittle = std::endian::native == std::endian::little;
        return length + (kLittle ? std::countl_zero(differs) : std::countr_zero(differs)) / 8;
      }
    }
    while (length < most && text[earlier - length - 1] == text[position - length - 1]) ++length;
    return length;
  }

  std::uint32_t pointer_ = 0;
  std::uint32_t length_ = 0;
  std::uint32_t misses_ = 0;
};

}  // namespace pmzip::optimized::blend
