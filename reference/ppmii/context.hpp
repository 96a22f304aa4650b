#pragma once

// spec/ppmii.md §2.1

#include <algorithm>
#include <cstddef>
#include <variant>
#include <vector>

#include "reference/ppmii/ledger.hpp"

namespace pmzip::reference::ppmii {

struct Context;

// A successor is nothing, a bookmark or a context.
using Bookmark = std::size_t;
using Successor = std::variant<std::monostate, Bookmark, Context*>;

inline Context* context_in(const Successor& successor) {
  return std::holds_alternative<Context*>(successor) ? std::get<Context*>(successor) : nullptr;
}

inline bool is_high(int symbol) { return symbol >= 64; }

struct Entry {
  int symbol = 0;
  int count = 0;
  Successor successor;
};

struct Context {
  int size() const { return static_cast<int>(entries.size()); }
  bool is_binary() const { return size() == 1; }

  // Gives size() if the symbol has no entry.
  std::size_t place_of(int symbol) const {
    return std::ranges::find(entries, symbol, &Entry::symbol) - entries.begin();
  }
  bool has(int symbol) const { return place_of(symbol) < entries.size(); }
  Entry& entry_for(int symbol) { return entries.at(place_of(symbol)); }

  int sum_of_counts() const {
    int sum = 0;
    for (const Entry& entry : entries) sum += entry.count;
    return sum;
  }
  int total() const { return sum_of_counts() + escape; }

  Context* suffix = nullptr;
  std::vector<Entry> entries;
  int order = 0;
  // The escape count, which means nothing in a binary context.
  int escape = 0;
  bool ends_high = false;
  bool rescaled = false;
  bool deleted = false;
  // Where the ledger has put the context and its list. A binary context has no list block.
  Block home;
  Block list;
};

}  // namespace pmzip::reference::ppmii
