#pragma once

#include <array>

#include "optimized/ppmii/layout.hpp"

namespace pmzip::optimized::ppmii {

// An entry, and the sum of the counts before it. When the search finds none, `index` is at least
// the size of the list and `start` is the sum of all counts.
struct Slot {
  unsigned index;
  unsigned start;
};

// A list and its size.
struct Entries {
  List list;
  unsigned size;
};

// The counts of a list, with 0 for each masked entry. A context's symbols all occur in its suffix,
// so the masked symbols are just those of the context that was last escaped from.
struct OpenCounts {
  alignas(32) std::array<std::uint8_t, kAlphabet> counts;
};

// Searches in lists, for any CPU. search_avx2.hpp has the same functions.
struct PlainSearch {
  // The symbol must be there.
  static unsigned index_of(List list, unsigned symbol) {
    unsigned index = 0;
    while (list.symbol(index) != symbol) ++index;
    return index;
  }

  static Slot by_symbol(Entries entries, unsigned symbol) {
    Slot slot{0, 0};
    while (slot.index < entries.size && entries.list.symbol(slot.index) != symbol) {
      slot.start += entries.list.count(slot.index++);
    }
    return slot;
  }

  static Slot by_value(Entries entries, unsigned value) {
    Slot slot{0, 0};
    while (slot.index < entries.size && slot.start + entries.list.count(slot.index) <= value) {
      slot.start += entries.list.count(slot.index++);
    }
    return slot;
  }

  // Fills `open`, and returns its sum.
  static unsigned mask(Entries entries, Entries masked, OpenCounts& open) {
    std::array<std::uint8_t, kAlphabet> keep;
    keep.fill(0xFF);
    for (unsigned i = 0; i < masked.size; ++i) keep[masked.list.symbol(i)] = 0;
    unsigned sum = 0;
    for (unsigned i = 0; i < entries.size; ++i) {
      const unsigned count = entries.list.count(i) & keep[entries.list.symbol(i)];
      open.counts[i] = static_cast<std::uint8_t>(count);
      sum += count;
    }
    return sum;
  }

  static Slot by_symbol(Entries entries, const OpenCounts& open, unsigned symbol) {
    Slot slot{0, 0};
    while (slot.index < entries.size && entries.list.symbol(slot.index) != symbol) {
      slot.start += open.counts[slot.index++];
    }
    return slot;
  }

  // The value must be below the sum.
  static Slot by_value(const OpenCounts& open, unsigned value) {
    Slot slot{0, 0};
    while (slot.start + open.counts[slot.index] <= value) slot.start += open.counts[slot.index++];
    return slot;
  }
};

}  // namespace pmzip::optimized::ppmii
