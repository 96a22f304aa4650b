#pragma once

#include <bit>
#include <cstring>

#include "ppmc_sides.hpp"
#include "ppmc_table.hpp"
#include "settings/vlppm.hpp"

namespace pmzip::optimized::vlppm {

using ppmc::Head;

// Letters in the text.
struct Suffix {
  std::size_t position;
  std::size_t length;
};

// The dictionaries and the blacklist (vlppm §2). An entry holds no letters, but the place in the
// text where its suffix was learnt, and a tag: the suffix's length and a few bits of its hash. A
// search compares tags first, and then the letters, so a collision changes no bit.
class Dictionaries {
 public:
  Dictionaries(const settings::Vlppm& settings, std::size_t text_size);

  static std::uint64_t memory(const settings::Vlppm& settings, std::uint64_t text_size);

  // The head for the prefix that ends `history`. It is valid until the next call or `learn`.
  Head& head_for(std::uint64_t history) { return heads_.find(history); }

  static bool is_blacklisted(const Head& head) { return head.size == kBlacklisted; }

  // §4.1
  ppmc::Options options(const Head& head) { return {list_of(head).tails, head.size, head.sum, 1}; }

  Suffix suffix_at(const Head& head, std::uint32_t index) {
    const List list = list_of(head);
    return {list.place(index), list.tags[index] & kLengthMask};
  }

  // The index of `suffix`, or one past the list if it is absent.
  template <class Scan>
  std::uint32_t find(const Head& head, ByteView text, Suffix suffix) {
    if (suffix.length > settings_.suffix) return head.size;
    const List list = list_of(head);
    const std::uint16_t tag = tag_of(text, suffix);
    for (std::uint32_t index = 0;; ++index) {
      index += Scan::find(list.tags + index, head.size - index, tag);
      if (index >= head.size || same_letters(text, suffix, list.place(index))) return index;
    }
  }

  // §5 rule 3
  template <class Scan>
  void count(Head& head, std::uint32_t index) {
    const List list = list_of(head);
    const std::uint32_t first = Scan::raise_first(list.tails, ppmc::count_at(list.tails, index));
    const std::uint32_t place = list.place(index);
    std::swap(list.tags[index], list.tags[first]);
    list.set_place(index, list.place(first));
    list.set_place(first, place);
    raise_sum(head);
  }

  // §5, for a prefix that is not on the blacklist. `may_be_known` is false if `find` would fail.
  template <class Scan>
  void learn(Head& head, ByteView text, Suffix suffix, bool may_be_known) {
    if (suffix.length > settings_.suffix) return;
    if (suffix.length == 0 && settings_.blacklist) {
      if (head.size != 0) head.size = kBlacklisted;
      return;
    }
    if (may_be_known && head.size != 0) {
      const std::uint32_t index = find<Scan>(head, text, suffix);
      if (index < head.size) return count<Scan>(head, index);
    }
    add<Scan>(head, tag_of(text, suffix), static_cast<std::uint32_t>(suffix.position));
  }

 private:
  static constexpr std::uint16_t kBlacklisted = 0xFFFF;
  static constexpr std::uint32_t kLengthMask = 127;
  static_assert(settings::kVlppmDictionary.max < kBlacklisted);
  static_assert(settings::kVlppmSuffix.max <= kLengthMask && kMaxRawSize <= UINT32_MAX);

  // A block is three rows of the same width: tails, tags, and places of two cells each.
  static constexpr std::uint32_t kCellsPerColumn = 4;

  struct List {
    std::uint32_t place(std::uint32_t index) const {
      std::uint32_t position = 0;
      std::memcpy(&position, places + 2 * index, sizeof position);
      return position;
    }
    void set_place(std::uint32_t index, std::uint32_t position) const {
      std::memcpy(places + 2 * index, &position, sizeof position);
    }

    std::uint16_t* tails;
    std::uint16_t* tags;
    std::uint16_t* places;
  };

  // A power of two above `size`, as the tails end with a 0.
  static std::uint32_t width_for(std::uint32_t size) { return 2 * std::bit_floor(size | 2); }

  List list_at(std::uint32_t block, std::uint32_t width) {
    std::uint16_t* const tails = cells_.data() + block;
    return {tails, tails + width, tails + 2 * width};
  }
  List list_of(const Head& head) { return list_at(head.block, width_for(head.size)); }

  // Up to 8 letters from `position`, the first highest, and then zeros.
  static std::uint64_t letters_at(ByteView text, std::size_t position, std::size_t length) {
    if (position + 8 > text.size()) [[unlikely]] {
      return letters_near_end(text, position, length);
    }
    const std::size_t half = 4 * std::min<std::size_t>(length, 8);
    return ppmc::eight_bytes_at(&text[position]) & ~(UINT64_MAX >> half >> half);
  }
  static std::uint64_t letters_near_end(ByteView text, std::size_t position, std::size_t length);

  static std::uint16_t tag_of(ByteView text, Suffix suffix) {
    std::uint64_t hash = 0;
    std::size_t done = 0;
    do {
      const std::uint64_t letters = letters_at(text, suffix.position + done, suffix.length - done);
      hash = (hash ^ letters ^ letters >> 32) * 0xD6E8FEB86659FD93;
    } while ((done += 8) < suffix.length);
    return static_cast<std::uint16_t>((hash >> 48 & ~kLengthMask) | suffix.length);
  }

  static bool same_letters(ByteView text, Suffix suffix, std::size_t other) {
    std::size_t done = 0;
    do {
      const std::size_t left = suffix.length - done;
      if (letters_at(text, suffix.position + done, left) != letters_at(text, other + done, left)) {
        return false;
      }
    } while ((done += 8) < suffix.length);
    return true;
  }

  // §5 rule 4
  template <class Scan>
  void add(Head& head, std::uint16_t tag, std::uint32_t position) {
    const bool is_new_prefix = head.size == 0;
    const std::uint32_t index = make_room(head);
    const List list = list_of(head);
    Scan::raise(list.tails, index + 1);
    list.tails[index + 1] = 0;
    list.tags[index] = tag;
    list.set_place(index, position);
    raise_sum(head);
    if (is_new_prefix) heads_.count_new_head();
    if (++learnt_ == settings_.words) restart();
  }

  void raise_sum(Head& head) {
    if (++head.sum >= settings_.ppmc.ceiling) [[unlikely]] {
      head.sum = ppmc::halve(list_of(head).tails, head.size);
    }
  }

  // Ends the list with an entry of count 0, and returns its index.
  std::uint32_t make_room(Head& head);
  void restart();

  settings::Vlppm settings_;
  ppmc::HeadTable heads_;
  ZeroedArray<std::uint16_t> cells_;
  std::uint32_t used_cells_ = 0;
  std::uint32_t learnt_ = 0;
};

}  // namespace pmzip::optimized::vlppm
