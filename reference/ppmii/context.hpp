#pragma once

// spec/ppmii.md §2.1: what the model knows of one string of bytes.

#include <algorithm>
#include <cstddef>
#include <variant>
#include <vector>

#include "reference/ppmii/ledger.hpp"

namespace pmzip::reference::ppmii {

inline constexpr int kAlphabet = 256;

struct Context;

// A position in the history. It stands for a context that has occurred once and is not yet built.
using Bookmark = std::size_t;
// Where the model goes after an entry's symbol: nothing, a bookmark or a context.
using Successor = std::variant<std::monostate, Bookmark, Context*>;

inline Context* context_in(const Successor& successor) {
  return std::holds_alternative<Context*>(successor) ? std::get<Context*>(successor) : nullptr;
}

// In ASCII this roughly tells letters from spaces, digits and punctuation.
inline bool is_high(int symbol) { return symbol >= 64; }

// A byte that has followed the context's string.
struct Entry {
  int symbol = 0;
  int count = 0;
  Successor successor;
};

struct Context {
  int size() const { return static_cast<int>(entries.size()); }
  bool is_binary() const { return size() == 1; }
  bool ends_high() const { return is_high(newest_byte); }

  // Gives size() if the symbol has no entry.
  std::size_t place_of(int symbol) const {
    return std::ranges::find(entries, symbol, &Entry::symbol) - entries.begin();
  }
  bool has(int symbol) const { return place_of(symbol) < entries.size(); }
  Entry& entry_for(int symbol) { return entries.at(place_of(symbol)); }

  int total() const {
    int sum = escape;
    for (const Entry& entry : entries) sum += entry.count;
    return sum;
  }

  // The context of the same string less its oldest byte. The root has none.
  Context* suffix = nullptr;
  std::vector<Entry> entries;
  int order = 0;
  // The escape count, which means nothing in a binary context.
  int escape = 0;
  int newest_byte = 0;
  // Only variant I reads these two.
  bool rescaled = false;
  bool deleted = false;
  // Where the ledger has put the context and its list. A binary context has no list block.
  Block home;
  Block list;
};

}  // namespace pmzip::reference::ppmii
