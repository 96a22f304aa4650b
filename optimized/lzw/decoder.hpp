#pragma once

#include <cstring>
#include <span>

#include "optimized/algorithms.hpp"
#include "optimized/lzw/contexts.hpp"

namespace pmzip::optimized::lzw {

// §3.2. An entry of length n is made from a phrase of n − 1 bytes, whose own entry was made from
// one of n − 2, and so on. All these phrases lie in a text of at most 2³⁰ bytes, so n is below 2¹⁶.
struct Entry {
  std::uint32_t start;
  std::uint16_t length;
  // The two bytes of the text that end with the entry's last, or with 0 while that is pending.
  // They give the next context without waiting for the copy.
  std::uint16_t tail;
};

template <Orders kOrders>
class Decoder {
 public:
  Decoder(std::uint32_t limit, bool flat, std::span<std::uint8_t> text)
      : limit_(limit),
        flat_(flat),
        text_(text),
        contexts_(Capacity(kOrders, limit, text.size())),
        lists_(room_for_lists(Capacity(kOrders, limit, text.size()))) {}

  static std::uint64_t memory(Capacity capacity) {
    return Contexts<kOrders, Dictionary>::memory(capacity) +
           zeroed_footprint(room_for_lists(capacity) * sizeof(Entry));
  }

  void decode(ByteView stream, Checkpoints& checkpoints) {
    Cursor at{BitReader(stream), text_.data(), lists_.data(), lists_.data()};
    for (; at.position < text_.size(); checkpoints.pass(at.position)) {
      const std::size_t stop = checkpoints.next_stop(text_.size());
      while (at.position < stop) {
        if (at.count >= limit_) [[unlikely]] {
          contexts_.clear();
          lists_end_ = 0;
          at.count = 0;
        }
        phrase<kOrders.top>(at);
      }
      at.in.require_no_overrun();
    }
    at.in.finish();
  }

 private:
  struct Dictionary {
    std::uint32_t context;
    std::uint32_t gained;
    std::uint32_t width;  // ⌈log₂ D⌉, worked out before the next phrase waits for it
    std::uint32_t list;   // the entry of index i is lists_[list + i]
  };

  // Apart from the decoder so that it stays in registers: a store to the text could alias a member.
  struct Cursor {
    BitReader in;
    std::uint8_t* text;
    Entry* lists;
    Entry* pending;  // if there is none, lists[0], which no index reaches
    std::size_t position = 0;
    std::uint32_t history = 0;
    std::uint32_t count = 0;
  };

  static constexpr bool kOneList = kOrders.top == 0;
  static constexpr bool kUsesTails = kOrders.top == 1 || kOrders.top == 2;
  static constexpr std::uint32_t kFirstRoom = 4;
  static constexpr std::size_t kShortCopy = 16;
  static_assert(kShortCopy <= kTextSlack);

  // A full list moves to twice the room, so all its places add up to at most four times its length.
  static std::uint64_t room_for_lists(Capacity capacity) {
    return 1 + (kOneList ? 1 : 4) * capacity.entries;
  }

  // §4, from the context of `kOrder` down; returns the phrase's first byte. Each order has its own
  // dictionary, so all can grow last, when the pending entry is complete and may move.
  template <int kOrder>
  [[gnu::always_inline]] std::uint8_t phrase(Cursor& at) {
    if constexpr (kOrder < kOrders.bottom) {
      return literal(at);
    } else {
      if (!has_context(kOrders, kOrder, at.position)) [[unlikely]]
        return phrase<kOrder - 1>(at);
      const std::uint32_t history = at.history;
      const auto start = static_cast<std::uint32_t>(at.position);
      const std::uint32_t context = context_of(history, kOrder);
      Dictionary& dictionary = contexts_.template find<kOrder>(context);
      const std::uint64_t index = read_index(at.in, dictionary);
      if (index == 0) [[unlikely]] {
        const std::uint8_t first = phrase<kOrder - 1>(at);
        grow(at, dictionary, context) = {start, 1, tail_of(history, first)};
        return first;
      }
      const Entry entry = (at.lists + dictionary.list)[index];
      const std::uint8_t first = match<kOrder>(at, entry);
      at.pending = &grow(at, dictionary, context);
      *at.pending = {start, static_cast<std::uint16_t>(entry.length + 1), tail_of(at.history, 0)};
      return first;
    }
  }

  [[gnu::always_inline]] std::uint64_t read_index(BitReader& in,
                                                  const Dictionary& dictionary) const {
    if (flat_) [[unlikely]] {
      const std::uint64_t index = in.read(dictionary.width);
      if (index > dictionary.gained) in.reject(ErrorCode::bad_index);
      return index;
    }
    const BitField index = primitives::phased_value<std::uint64_t>(
        in.peek(), std::uint64_t{dictionary.gained} + 1, dictionary.width);
    in.skip(index.width);
    return index.value;
  }

  [[gnu::always_inline]] static std::uint8_t literal(Cursor& at) {
    const auto byte = static_cast<std::uint8_t>(at.in.read(8));
    at.text[at.position++] = byte;
    at.history = at.history << 8 | byte;
    complete_pending(at, byte);
    return byte;
  }

  template <int kOrder>
  [[gnu::always_inline]] std::uint8_t match(Cursor& at, Entry entry) const {
    const std::uint8_t* const from = at.text + entry.start;
    std::uint8_t* const to = at.text + at.position;
    at.position += entry.length;
    if (at.position > text_.size()) [[unlikely]]
      at.in.reject(ErrorCode::overshoot);
    const std::uint8_t first = *from;
    std::uint32_t tail = entry.tail;
    // §6.1: only the pending entry overlaps its copy, and only by its last byte.
    if (entry.length > kShortCopy || from + entry.length > to) [[unlikely]] {
      const std::size_t last = entry.length - 1;
      std::memcpy(to, from, last);
      tail |= to[last] = from[last];
    } else {
      std::memmove(to, from, kShortCopy);  // later phrases overwrite the excess
    }
    if constexpr (kUsesTails) {
      // In a dictionary of order 0, the byte before an entry is not that before the match.
      at.history = kOrder == 0 && entry.length == 1 ? at.history << 8 | first : tail;
    } else if constexpr (kOrders.top > 0) {
      at.history = history_after(at.history, from, entry.length);
    }
    complete_pending(at, first);
    return first;
  }

  // After a clearing this writes to room that is free, and does no harm.
  static void complete_pending(Cursor& at, std::uint8_t byte) {
    if constexpr (kUsesTails) at.pending->tail |= byte;
    at.pending = at.lists;
  }

  static std::uint16_t tail_of(std::uint32_t history, std::uint8_t last) {
    return kUsesTails ? static_cast<std::uint16_t>(history << 8 | last) : 0;
  }

  // Reads the match's source, because a load from its fresh copy would stall.
  static std::uint32_t history_after(std::uint64_t history, const std::uint8_t* from,
                                     std::size_t length) {
    const std::size_t fresh = std::min<std::size_t>(length, 4);
    const std::uint64_t bytes = load_big_endian(from + length - fresh) >> (64 - 8 * fresh);
    return static_cast<std::uint32_t>(history << 8 * fresh | bytes);
  }

  // §3.3. Returns the place of the new entry.
  [[gnu::always_inline]] Entry& grow(Cursor& at, Dictionary& dictionary, std::uint32_t context) {
    const std::uint32_t gained = dictionary.gained;
    // The room is used up at 0, and at each power of two from kFirstRoom on.
    if ((gained & ((gained - 1) | (kFirstRoom - 1))) == 0) [[unlikely]]
      make_room(dictionary, context);
    ++at.count;
    dictionary.gained = gained + 1;
    dictionary.width = static_cast<std::uint32_t>(floor_log2(gained + 1)) + 1;
    return at.lists[dictionary.list + gained + 1];
  }

  void make_room(Dictionary& dictionary, std::uint32_t context) {
    if (dictionary.gained == 0) contexts_.claim(dictionary, context);
    if constexpr (!kOneList) {
      std::copy_n(&lists_[dictionary.list + 1], dictionary.gained, &lists_[lists_end_ + 1]);
      dictionary.list = lists_end_;
      lists_end_ += std::max(kFirstRoom, 2 * dictionary.gained);
    }
  }

  std::uint32_t limit_;
  bool flat_;
  std::span<std::uint8_t> text_;
  Contexts<kOrders, Dictionary> contexts_;
  ZeroedArray<Entry> lists_;
  std::uint32_t lists_end_ = 0;
};

}  // namespace pmzip::optimized::lzw
