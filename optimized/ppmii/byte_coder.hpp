#pragma once

#include "optimized/ppmii/estimates.hpp"
#include "optimized/ppmii/search.hpp"
#include "optimized/ppmii/update.hpp"

namespace pmzip::optimized::ppmii {

// What is coded in place of a byte at the end of a stream that has an end marker.
inline constexpr unsigned kEndMarker = 256;

// Codes bytes in either direction. It lives on the stack of one loop, so that its state can stay in
// registers, and hands that state back when it goes.
template <class Model, class Search, class Coder>
class ByteCoder {
  using Variant = typename Model::Variant;

 public:
  ByteCoder(Model& model, Coder& home)
      : coder(home),
        now(model.situation),
        model_(model),
        memory_(model.arena.memory()),
        home_(home) {}
  ByteCoder(const ByteCoder&) = delete;
  ByteCoder& operator=(const ByteCoder&) = delete;
  ~ByteCoder() {
    model_.situation = now;
    home_ = coder;
  }

  // Returns the byte or kEndMarker. A decoder ignores `wanted`. Only PlainSearch can encode the
  // marker, since a vector holds just the low eight bits of it.
  unsigned code(unsigned wanted) {
    const Context start = memory_.context(now.context);
    Finding found{{start, now.order, start.only_entry(), 0, wanted}, 0};
    const bool hit = start.is_binary() ? code_binary(found) : code_first(found);
    if (!hit && !code_after_escape(found)) return kEndMarker;
    Updater<Model, Search>(model_, memory_).update(now, found);
    return found.symbol;
  }

  Coder coder;
  Situation now;

 private:
  bool code_binary(Finding& found) {
    const List entry = found.list;
    const unsigned count = entry.count(0);
    memory_.prefetch_context(entry.successor(0));
    prefetch_suffix_list(found.context);
    const unsigned column = now.last_hit + kSuffixColumn[memory_.suffix_of(found.context).size()] +
                            found.context.flags() + (now.run >> 31) * 32;
    std::uint16_t& cell = model_.estimates.binary_cell(count, column);
    const unsigned probability = cell;
    const unsigned lowered = probability - (probability + 32) / 128;
    coder.divide_binary();
    if (takes(entry.symbol(0), probability, found.symbol)) {
      coder.take(0, probability);
      cell = static_cast<std::uint16_t>(lowered + 128);
      entry.set_count(0, count + (count < Variant::kLargestBinaryCount ? 1 : 0));
      model_.note_change(found.context);
      found.symbol = entry.symbol(0);
      now.last_hit = 1;
      ++now.run;
      return true;
    }
    coder.take_second(probability);
    cell = static_cast<std::uint16_t>(lowered);
    found.first_escape = kFirstEscape[lowered / 1024];
    now.last_hit = 0;
    return false;
  }

  // Codes in a start context that has several entries.
  bool code_first(Finding& found) {
    const Context context = found.context;
    const List list = found.list = memory_.list_of(context);
    const Entries entries{list, context.size()};
    const unsigned total = context.total();
    memory_.prefetch_context(context.suffix());
    memory_.prefetch_successors(context.middle(), entries.size);
    if constexpr (!Coder::kEncodes) {
      // Finding the entry takes two divisions, during which the likeliest successors can load.
      memory_.prefetch_header(list.successor(0));
      memory_.prefetch_header(list.successor(1));
      memory_.prefetch_if_long(context.middle(), entries.size);
    }
    prefetch_suffix_list(context);
    const unsigned scale = coder.divide(total);
    // The likeliest entry gets a branch, so that the CPU can run ahead to its successor.
    const unsigned first = list.count(0);
    if (takes(list.symbol(0), first, found.symbol)) {
      memory_.prefetch_context(list.successor(0));
      coder.take(0, first);
      found.symbol = list.symbol(0);
      now.last_hit = Variant::is_easy(first, total) ? 1 : 0;
      now.run += now.last_hit;
      reward(found, first);
      return true;
    }
    Slot slot{};
    if constexpr (Coder::kEncodes) {
      slot = Search::by_symbol(entries, found.symbol);
    } else {
      slot = Search::by_value(entries, coder.value());
    }
    if (slot.index >= entries.size) {
      escape(slot.start, scale);
      now.last_hit = 0;
      return false;
    }
    memory_.prefetch_context(list.successor(slot.index));
    const unsigned count = list.count(slot.index);
    coder.take(slot.start, count);
    found.symbol = list.symbol(slot.index);
    now.last_hit = 0;
    const unsigned before = slot.index - 1;
    found.index = count + 4 > list.count(before) ? before : slot.index;
    list.swap(slot.index, found.index);
    model_.note_change(context, list, slot.index);
    reward(found, count);
    return true;
  }

  // Returns false at the end marker.
  bool code_after_escape(Finding& found) {
    for (;;) {
      const Entries masked{found.list, found.context.size()};
      if (masked.size == kAlphabet) return false;
      do {
        found.context = memory_.suffix_of(found.context);
        --found.order;
      } while (found.context.size() == masked.size);
      found.list = memory_.list_of(found.context);
      memory_.prefetch_successors(found.context.middle(), found.context.size());
      if (code_masked(found, masked)) return true;
    }
  }

  bool code_masked(Finding& found, Entries masked) {
    const Entries entries{found.list, found.context.size()};
    OpenCounts open;
    // The shortest contexts are in the cache anyway.
    if (!Coder::kEncodes && found.order > 1)
      memory_.prefetch_if_long(found.context.middle(), entries.size);
    prefetch_suffix_list(found.context);
    const unsigned sum = Search::mask(entries, masked, open);
    EscapeCell* const cell = escape_cell(found.context, masked.size);
    const unsigned full_scale = sum + (cell != nullptr ? cell->take_width() : 1);
    const unsigned scale = coder.divide(full_scale);
    Slot slot{entries.size, sum};
    if constexpr (Coder::kEncodes) {
      slot = Search::by_symbol(entries, open, found.symbol);
    } else if (coder.value_is_below(sum)) {
      slot = Search::by_value(open, coder.value());
    }
    if (slot.index >= entries.size) {
      escape(sum, scale);
      if (cell != nullptr) cell->note_escape(full_scale);
      return false;
    }
    memory_.prefetch_context(found.list.successor(slot.index));
    const unsigned count = found.list.count(slot.index);
    coder.take(slot.start, count);
    if (cell != nullptr) cell->note_found();
    found.index = slot.index;
    found.symbol = found.list.symbol(slot.index);
    now.run = model_.initial_run;
    reward(found, count);
    return true;
  }

  EscapeCell* escape_cell(Context context, unsigned masked) const {
    if (context.size() == kAlphabet) return nullptr;
    return &model_.estimates.escape_cell(context, memory_.suffix_of(context).size(), masked);
  }

  // An escape or a credit will need it. A binary suffix gives its successor instead.
  void prefetch_suffix_list(Context context) const {
    if (context.suffix() == 0) return;
    const Context suffix = memory_.suffix_of(context);
    memory_.prefetch_list(suffix.middle());
    // The cell for an escape from the suffix depends on the size of this.
    memory_.prefetch_header(suffix.suffix());
  }

  // Whether the first option of a choice is the one taken.
  bool takes(unsigned symbol, unsigned width, unsigned wanted) const {
    if constexpr (Coder::kEncodes) {
      return symbol == wanted;
    } else {
      return coder.value_is_below(width);
    }
  }

  // An escape takes the rest of the scale.
  void escape(unsigned start, unsigned scale) {
    if constexpr (!Coder::kEncodes) coder.require_value_below(scale);
    coder.take(start, scale - start);
  }

  void reward(Finding& found, unsigned count) {
    found.list.set_count(found.index, count + 4);
    found.context.set_total(found.context.total() + 4);
    model_.note_change(found.context, found.list, found.index);
    if (count + 4 > kLargestCount) [[unlikely]] {
      model_.note_change(found.context, found.list, found.context.size() - 1);
      model_.rescale(found.context, found.index, found.order == model_.top_order,
                     Variant::lone_count);
      found.list = memory_.entries_of(found.context);
      found.index = 0;
      model_.note_change(found.context, found.list, found.context.size() - 1);
    }
  }

  Model& model_;
  Memory memory_;
  Coder& home_;
};

}  // namespace pmzip::optimized::ppmii
