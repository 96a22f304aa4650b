#pragma once

#include <array>

#include "common/settings/ppmc.hpp"
#include "optimized/ppmc/sides.hpp"
#include "optimized/ppmc/table.hpp"
#include "optimized/support/tuning.hpp"

namespace pmzip::optimized::ppmc {

// The place in the text, and the 8 bytes before it, the latest lowest.
struct Cursor {
  std::size_t position = 0;
  std::uint64_t history = 0;
};

// The lists of all contexts (ppmc §4): a table of heads for each order, and a block for each list.
// A block has the tails and then the symbols. A list that outgrows it moves to one twice as large,
// and the old one lies idle until the restart.
class ContextModel {
 public:
  ContextModel(const settings::Ppmc& settings, std::size_t text_size);
  ~ContextModel();

  ContextModel(const ContextModel&) = delete;
  ContextModel& operator=(const ContextModel&) = delete;

  static std::uint64_t memory(const settings::Ppmc& settings, std::uint64_t text_size);

  template <class Side>
  void code_text(Side& side, Checkpoints& checkpoints) {
    for (Cursor cursor; cursor.position < side.text.size(); checkpoints.pass(cursor.position)) {
      const std::size_t stop = checkpoints.next_stop(side.text.size());
      while (cursor.position < stop) spell(side, cursor);
      side.require_certain();
    }
  }

  // Codes and learns one byte (§5, §6), and steps over it.
  template <class Side>
  std::uint8_t spell(Side& side, Cursor& cursor) {
    if (Side::kKnowsText && is_large_) prefetch_ahead(*top_, side.text, cursor);
    const std::uint8_t byte = side.settle(cursor.position, code_byte(side, cursor));
    cursor = {cursor.position + 1, cursor.history << 8 | byte};
    return byte;
  }

 private:
  static constexpr std::size_t kOrders = settings::kPpmcOrder.max + 1;

  // The entries that the block of a list of each size has room for.
  static constexpr auto kCapacity = [] {
    std::array<std::uint16_t, 257> capacities{};
    std::size_t size = 1;
    for (const std::uint16_t capacity :
         std::to_array<std::uint16_t>({4, 8, 20, 40, 84, 168, 256})) {
      while (size <= capacity) capacities[size++] = capacity;
    }
    return capacities;
  }();

  // In 16-bit cells, rounded up to 16 bytes.
  static constexpr std::uint32_t block_size(std::uint32_t capacity) {
    return (capacity + 1 + capacity / 2 + 7) / 8 * 8;
  }

  struct List {
    std::uint16_t* tails;
    std::uint8_t* symbols;
  };

  List list_at(std::uint32_t block, std::uint32_t capacity) {
    std::uint16_t* const tails = cells_.data() + block;
    return {tails, reinterpret_cast<std::uint8_t*>(tails + capacity + 1)};
  }
  List list_of(const Head& head) { return list_at(head.block, kCapacity[head.size]); }

  // An encoder knows the contexts to come. It fetches a head 8 bytes ahead, and its list 4 bytes
  // ahead. The prefetches are always inlined, as g++ drops calls that have no other effect.
  __attribute__((always_inline)) void prefetch_ahead(const HeadTable& table, ByteView text,
                                                     Cursor cursor) const {
    if (cursor.position + 8 > text.size()) return;
    const std::uint64_t ahead = eight_bytes_at(&text[cursor.position]);
    __builtin_prefetch(&table.guess(ahead));
    prefetch_list(table.guess(cursor.history << 32 | ahead >> 32));
  }

  __attribute__((always_inline)) void prefetch_list(const Head& head) const {
    const std::uint16_t* const tails = cells_.data() + head.block;
    __builtin_prefetch(tails);
    __builtin_prefetch(tails + kCapacity[head.size] + 1);
  }

  // Escapes come in runs, so the orders that lacked the byte, from `lowest` up, are likely to be
  // needed again.
  template <class Side>
  __attribute__((always_inline)) void prefetch_after_escape(const Side& side, Cursor cursor,
                                                            std::uint8_t byte,
                                                            std::size_t lowest) const {
    // If only the highest order lacked it, the one that found it is worth fetching too.
    if (lowest == order_ && order_ != 0) --lowest;
    if constexpr (Side::kKnowsText) {
      for (std::size_t order = lowest; order < order_; ++order) {
        prefetch_ahead(tables_[order], side.text, cursor);
      }
    } else {
      const std::uint64_t history = cursor.history << 8 | byte;
      for (std::size_t order = order_; order > lowest; --order) {
        __builtin_prefetch(&tables_[order].guess(history));
      }
      prefetch_list(tables_[lowest].guess(history));
    }
  }

  template <class Side>
  std::uint8_t code_byte(Side& side, Cursor cursor) {
    Head& head = cursor.position >= order_ ? top_->find(cursor.history)
                                           : tables_[cursor.position].find(cursor.history);
    if (head.size != 0) [[likely]] {
      const List list = list_of(head);
      const std::uint32_t size = head.size;
      const std::uint32_t index =
          side.code_byte({list.tails, size, head.sum, size}, list.symbols, cursor.position);
      if (index < size) [[likely]] {
        return count<typename Side::Scan>(head, list, index);
      }
    }
    // On a copy and out of line, so that the common path keeps its values in registers.
    Side copy = side;
    const std::uint8_t byte = Side::Scan::out_of_line(
        [this, &copy, cursor, &head] { return code_in_lower_orders(copy, cursor, head); });
    side.coder = copy.coder;
    return byte;
  }

  // A list holds all the bytes of the longer contexts' lists (§6.1). So the excluded bytes are
  // those of the list before, and a list of the same size has nothing to offer.
  template <class Side>
  std::uint8_t code_in_lower_orders(Side& side, Cursor cursor, Head& top) {
    const std::size_t highest = std::min(order_, cursor.position);
    using Scan = typename Side::Scan;
    std::array<Head*, kOrders> lacking;
    lacking[highest] = &top;
    std::size_t lowest = highest;
    std::uint8_t byte = 0;
    for (;; --lowest) {
      const Head& longer = *lacking[lowest];
      if (lowest == 0) {
        Scan::collect(list_of(longer).symbols, longer.size, excluded_);
        byte = side.code_literal(excluded_, 256U - longer.size, cursor.position);
        break;
      }
      Head& head = tables_[lowest - 1].find(cursor.history);
      lacking[lowest - 1] = &head;
      if (head.size == longer.size) continue;
      const List list = list_of(head);
      const std::uint32_t index =
          side.code_byte(options_after<Scan>(longer, head), list.symbols, cursor.position);
      if (index < head.size) {
        byte = count<Scan>(head, list, index);
        break;
      }
    }
    if (is_large_) prefetch_after_escape(side, cursor, byte, lowest);
    for (std::size_t order = lowest; order <= highest; ++order) {
      append<Scan>(tables_[order], *lacking[order], byte);
    }
    entries_ += static_cast<std::uint32_t>(highest + 1 - lowest);
    is_large_ |= entries_ > tuning::kCachedEntries;
    if (entries_ >= most_entries_) [[unlikely]] {
      restart();
    }
    return byte;
  }

  template <class Scan>
  Options options_after(const Head& longer, const Head& head) {
    const List list = list_of(head);
    if (longer.size == 0) return {list.tails, head.size, head.sum, head.size};
    Scan::collect(list_of(longer).symbols, longer.size, excluded_);
    Scan::exclude(list.tails, list.symbols, head.size, excluded_, visible_.data());
    return {visible_.data(), head.size, visible_[0], head.size};
  }

  // §3.1 step 2. The two entries have the same count, so only their symbols need to swap.
  template <class Scan>
  std::uint8_t count(Head& head, List list, std::uint32_t index) {
    const std::uint8_t byte = list.symbols[index];
    const std::uint32_t first = Scan::raise_first(list.tails, count_at(list.tails, index));
    list.symbols[index] = list.symbols[first];
    list.symbols[first] = byte;
    raise_sum(head, list);
    return byte;
  }

  // §3.1 step 1: a byte that the list lacks joins at its end.
  template <class Scan>
  void append(HeadTable& table, Head& head, std::uint8_t byte) {
    const std::uint32_t size = head.size;
    if (size == 0) return start_list(table, head, byte);
    if (size == kCapacity[size]) move_to_larger_block(head);
    ++head.size;
    const List list = list_of(head);
    Scan::raise(list.tails, size + 1);
    list.tails[size + 1] = 0;
    list.symbols[size] = byte;
    // Pads the symbols to a multiple of 4 with bytes of the list, as `collect` needs.
    if (size % 4 == 0) std::memset(list.symbols + size, byte, 4);
    raise_sum(head, list);
  }

  void start_list(HeadTable& table, Head& head, std::uint8_t byte) {
    head.block = first_blocks_ -= block_size(kCapacity[1]);
    head.sum = head.size = 1;
    const List list = list_at(head.block, kCapacity[1]);
    list.tails[0] = 1;
    list.tails[1] = 0;
    std::memset(list.symbols, byte, 4);
    table.count_new_head();
  }

  // §3.1 step 3: a list whose sum reaches `ceiling` is halved.
  void raise_sum(Head& head, List list) const {
    if (++head.sum >= ceiling_) [[unlikely]] {
      head.sum = halve(list.tails, head.size);
    }
  }

  void move_to_larger_block(Head& head);
  void restart();

  std::size_t order_;
  std::uint32_t ceiling_;
  std::uint32_t most_entries_;
  std::uint32_t entries_ = 0;
  bool is_large_ = false;
  std::uint32_t used_cells_ = 0;
  ZeroedArray<std::uint16_t> cells_;
  // First blocks are taken downwards from the end. Most are never used again, and would thin out
  // the larger ones.
  std::uint32_t first_blocks_ = 0;
  std::array<HeadTable, kOrders> tables_;
  HeadTable* top_ = &tables_[order_];
  ByteSet excluded_{};
  alignas(32) std::array<std::uint16_t, 256 + kScanSlack> visible_{};
};

}  // namespace pmzip::optimized::ppmc
