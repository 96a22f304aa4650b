#pragma once

#include <bit>
#include <cstring>
#include <vector>

#include "common/settings/vlppm.hpp"
#include "optimized/ppmc/sides.hpp"
#include "optimized/ppmc/table.hpp"

namespace pmzip::optimized::vlppm {

using ppmc::Head;

// Letters in the text.
struct Suffix {
  std::size_t position;
  std::size_t length;
};

// A suffix as a dictionary keeps it. Up to 8 letters are in `content`, the first lowest and then
// zeros. For more, it has their place in the text.
struct Entry {
  static constexpr std::size_t kInline = 8;

  std::uint64_t content;
  std::size_t length;
};

// The dictionaries and the blacklist (vlppm §2). Each entry has a tag: its length and a few bits of
// a hash. A search compares tags first, and then the letters, so a collision changes no bit.
class Dictionaries {
 public:
  Dictionaries(const settings::Vlppm& settings, std::size_t text_size);

  static std::uint64_t memory(const settings::Vlppm& settings, std::uint64_t text_size);

  // The head for the prefix that ends `history`. It is valid until the next call or `learn`.
  Head& head_for(std::uint64_t history) { return heads_.find(history); }

  static bool is_blacklisted(const Head& head) { return head.size == kBlacklisted; }

  // §4.1: a look-up chooses among the suffixes and an escape of weight 1.
  ppmc::Options options(const Head& head) { return {list_of(head).tails, head.size, head.sum, 1}; }

  Entry entry_at(const Head& head, std::uint32_t index) {
    const List list = list_of(head);
    return {list.content(index), list.tags[index] & kLengthMask};
  }

  // The index of `suffix`, or one past the list if it is absent.
  template <class Scan>
  std::uint32_t find(const Head& head, ByteView text, Suffix suffix) {
    if (suffix.length > settings_.suffix) return head.size;
    const List list = list_of(head);
    const Sought sought = describe(text, suffix);
    for (std::uint32_t index = 0;; ++index) {
      index += Scan::find(list.tags + index, head.size - index, sought.tag);
      if (index >= head.size) return index;
      const std::uint64_t content = list.content(index);
      if (suffix.length <= Entry::kInline
              ? content == sought.content
              : std::memcmp(&text[content], &text[suffix.position], suffix.length) == 0) {
        return index;
      }
    }
  }

  // §5 rule 3: counts a suffix that the dictionary has.
  template <class Scan>
  void count(Head& head, std::uint32_t index) {
    const List list = list_of(head);
    const std::uint32_t first = Scan::raise_first(list.tails, ppmc::count_at(list.tails, index));
    const std::uint64_t content = list.content(index);
    std::swap(list.tags[index], list.tags[first]);
    list.set_content(index, list.content(first));
    list.set_content(first, content);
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
    add<Scan>(head, describe(text, suffix));
  }

 private:
  static constexpr std::uint16_t kBlacklisted = 0xFFFF;
  static constexpr std::uint32_t kLengthMask = 127;
  static_assert(settings::kVlppmDictionary.max < kBlacklisted);
  static_assert(settings::kVlppmSuffix.max <= kLengthMask);

  // A block is three rows of the same width: tails, tags, and contents of four cells each.
  static constexpr std::uint32_t kCellsPerColumn = 6;

  struct List {
    std::uint64_t content(std::uint32_t index) const {
      std::uint64_t value = 0;
      std::memcpy(&value, contents + 4 * index, sizeof value);
      return value;
    }
    void set_content(std::uint32_t index, std::uint64_t value) const {
      std::memcpy(contents + 4 * index, &value, sizeof value);
    }

    std::uint16_t* tails;
    std::uint16_t* tags;
    std::uint16_t* contents;
  };

  struct Sought {
    std::uint64_t content;
    std::uint16_t tag;
  };

  // A power of two above `size`, as the tails end with a 0.
  static std::uint32_t width_for(std::uint32_t size) { return 2 * std::bit_floor(size | 2); }

  List list_at(std::uint32_t block, std::uint32_t width) {
    std::uint16_t* const tails = cells_.data() + block;
    return {tails, tails + width, tails + 2 * width};
  }
  List list_of(const Head& head) { return list_at(head.block, width_for(head.size)); }

  static std::uint16_t tag_of(std::uint64_t letters, std::size_t length) {
    return static_cast<std::uint16_t>((letters * 0xD6E8FEB86659FD93 >> 48 & ~kLengthMask) | length);
  }

  static Sought describe(ByteView text, Suffix suffix) {
    if (suffix.length > Entry::kInline || suffix.position + 8 > text.size()) [[unlikely]] {
      return describe_bytewise(text, suffix);
    }
    // Two shifts, as one by 64 is undefined.
    const std::size_t half = 4 * suffix.length;
    const std::uint64_t letters = __builtin_bswap64(ppmc::eight_bytes_at(&text[suffix.position])) &
                                  ~(UINT64_MAX << half << half);
    return {letters, tag_of(letters, suffix.length)};
  }
  static Sought describe_bytewise(ByteView text, Suffix suffix);

  // §5 rule 4: adds a new suffix, in place of the last if the dictionary is full.
  template <class Scan>
  void add(Head& head, Sought sought) {
    const bool is_new_prefix = head.size == 0;
    const std::uint32_t index = make_room(head);
    const List list = list_of(head);
    Scan::raise(list.tails, index + 1);
    list.tails[index + 1] = 0;
    list.tags[index] = sought.tag;
    list.set_content(index, sought.content);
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
  std::vector<std::uint16_t> cells_;
  std::uint32_t used_cells_ = 0;
  std::uint32_t learnt_ = 0;
};

}  // namespace pmzip::optimized::vlppm
