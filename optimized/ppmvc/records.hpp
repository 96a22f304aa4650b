#pragma once

#include <algorithm>
#include <bit>

#include "common/settings/ppmvc.hpp"
#include "optimized/ppmii/layout.hpp"

namespace pmzip::optimized::ppmvc {

using ppmii::load;
using ppmii::store;

// How many bytes two words have in common, from their lowest address or from their highest.
inline unsigned equal_bytes(std::uint64_t difference, bool from_lowest) {
  const bool from_least = from_lowest == (std::endian::native == std::endian::little);
  const int bits = from_least ? std::countr_zero(difference) : std::countl_zero(difference);
  return static_cast<unsigned>(bits) / 8;
}

inline std::uint32_t right_match(const std::uint8_t* one, const std::uint8_t* other,
                                 std::uint32_t limit) {
  std::uint32_t length = 0;
  for (; length + 8 <= limit; length += 8) {
    const auto difference = load<std::uint64_t>(one + length) ^ load<std::uint64_t>(other + length);
    if (difference != 0) return length + equal_bytes(difference, true);
  }
  while (length < limit && one[length] == other[length]) ++length;
  return length;
}

inline std::uint32_t left_match(const std::uint8_t* one, const std::uint8_t* other,
                                std::uint32_t limit) {
  std::uint32_t length = 0;
  for (; length + 8 <= limit; length += 8) {
    const auto difference =
        load<std::uint64_t>(one - length - 8) ^ load<std::uint64_t>(other - length - 8);
    if (difference != 0) return length + equal_bytes(difference, false);
  }
  while (length < limit && *(one - length - 1) == *(other - length - 1)) ++length;
  return length;
}

// Reads and writes the record behind a top context (ppmvc §2), which starts as zeros:
//
//   byte 0     how far MinLML has risen
//   byte 1     the slot of the newest pointer
//   byte 4...  the pointers, in a ring. No top context occurs at position 0, so 0 is an empty slot.
//
// With one pointer, bytes 8 to 11 are spare, and hold a digest of the text before the pointer.
class Records {
 public:
  Records(const settings::Ppmvc& settings, const std::uint8_t* text)
      : text_(text),
        window_(settings.window),
        pointers_(settings.pointers),
        first_min_lml_(settings.min_lml),
        order_(static_cast<std::uint32_t>(settings.model.order)),
        longest_min_lml_(settings.tests_left ? kLongestLeft : 0),
        has_digest_(pointers_ == 1 && first_min_lml_ >= 4) {}

  static unsigned units(const settings::Ppmvc& settings) { return 1 + settings.pointers / 3; }

  // Adds `position` to the record, and returns the candidate from before that, or 0.
  std::uint32_t visit(std::uint8_t* record, std::uint32_t position) const {
    return pointers_ == 1 ? visit_single(record, position) : visit_ring(record, position);
  }

  void note_miss(std::uint8_t* record, std::uint32_t position) const {
    if (min_lml(record) < longest_min_lml_) ++record[kRise];
    if (has_digest_) store(record + kDigest, digest(record, position));
  }

 private:
  enum Field : unsigned { kRise = 0, kNewest = 1, kPointers = 4, kDigest = 8 };
  static constexpr std::uint32_t kLongestLeft = 255;

  std::uint32_t min_lml(const std::uint8_t* record) const { return first_min_lml_ + record[kRise]; }

  // The farthest four bytes that a pointer must share to be eligible. Reading them at the pointer
  // would miss the cache, so the record keeps them. Too near the start, any value will do.
  std::uint32_t digest(const std::uint8_t* record, std::uint32_t position) const {
    return position < min_lml(record) ? 0 : load<std::uint32_t>(text_ + position - min_lml(record));
  }

  std::uint32_t visit_single(std::uint8_t* record, std::uint32_t position) const {
    const auto pointer = load<std::uint32_t>(record + kPointers);
    store(record + kPointers, position);
    if (has_digest_) {
      const auto earlier = load<std::uint32_t>(record + kDigest);
      const std::uint32_t present = digest(record, position);
      store(record + kDigest, present);
      if (present != earlier) [[likely]] {
        return 0;
      }
    }
    if (pointer == 0 || position - pointer > window_) return 0;
    return shares_left(pointer, position, min_lml(record)) ? pointer : 0;
  }

  // The context's own bytes are equal already. Whole words are compared where the text has them.
  bool shares_left(std::uint32_t pointer, std::uint32_t position, std::uint32_t length) const {
    if (length <= order_) return true;
    const std::uint32_t beyond = length - order_;
    const std::uint32_t limit = std::min((beyond + 7) / 8 * 8, pointer - order_);
    return left_match(text_ + pointer - order_, text_ + position - order_, limit) >= beyond;
  }

  std::uint32_t visit_ring(std::uint8_t* record, std::uint32_t position) const {
    const std::uint32_t candidate = best_of_ring(record, position);
    const unsigned slot = record[kNewest] == 0 ? pointers_ - 1 : record[kNewest] - 1U;
    record[kNewest] = static_cast<std::uint8_t>(slot);
    store(record + kPointers + 4 * slot, position);
    return candidate;
  }

  // Goes from the newest pointer to the oldest, so a later one must be strictly better.
  std::uint32_t best_of_ring(const std::uint8_t* record, std::uint32_t position) const {
    std::uint32_t best = 0;
    std::uint32_t needed = std::max(min_lml(record), order_);
    unsigned slot = record[kNewest];
    for (unsigned left = pointers_; left != 0 && needed <= kLongestLeft; --left) {
      const auto pointer = load<std::uint32_t>(record + kPointers + 4 * slot);
      slot = slot + 1 == pointers_ ? 0 : slot + 1;
      // Older pointers are further back and have less text before them, so they would fail too.
      if (pointer < needed || position - pointer > window_) break;
      // The paper's reversed comparison: the farthest byte is the likeliest to differ.
      if (text_[pointer - needed] != text_[position - needed]) continue;
      const std::uint32_t length =
          left_match(text_ + pointer, text_ + position, std::min(pointer, kLongestLeft));
      if (length < needed) continue;
      best = pointer;
      needed = length + 1;
    }
    return best;
  }

  const std::uint8_t* text_;
  std::uint32_t window_;
  unsigned pointers_;
  std::uint32_t first_min_lml_;
  std::uint32_t order_;
  // ppmvc1 is ppmvc2 with a MinLML that stays 0.
  std::uint32_t longest_min_lml_;
  bool has_digest_;
};

}  // namespace pmzip::optimized::ppmvc
