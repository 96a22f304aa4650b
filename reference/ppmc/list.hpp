#pragma once

// spec/ppmc.md §3: how often each symbol has occurred in one place.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "reference/coders/range_coder.hpp"

namespace pmzip::reference {

// What counting a symbol did to a list.
struct Counted {
  bool is_new = false;
  // How many places the symbol moved forward.
  std::size_t moved = 0;
  // The sum of the counts, before any halving.
  std::int64_t sum = 0;
  bool halved = false;
  bool rounded_up = false;
};

// The bytes of a context, or the suffixes of a dictionary, in order of falling count.
template <class Symbol>
class FrequencyList {
 public:
  const std::vector<Symbol>& symbols() const { return symbols_; }
  const Weights& counts() const { return counts_; }
  std::size_t size() const { return symbols_.size(); }
  std::size_t halvings() const { return halvings_; }

  // Gives size() for a symbol that the list lacks.
  std::size_t place_of(const Symbol& symbol) const {
    return std::find(symbols_.begin(), symbols_.end(), symbol) - symbols_.begin();
  }

  bool contains(const Symbol& symbol) const { return place_of(symbol) < size(); }

  // §3.1: a new symbol joins at the end. A known one changes places with the first that has the
  // same count, so that raising its count leaves the list in order.
  Counted count(const Symbol& symbol, std::uint32_t ceiling) {
    const std::size_t place = place_of(symbol);
    Counted counted{.is_new = place == size()};
    if (counted.is_new) {
      symbols_.push_back(symbol);
      counts_.push_back(1);
    } else {
      std::size_t first = 0;
      while (counts_[first] != counts_[place]) ++first;
      std::swap(symbols_[first], symbols_[place]);
      ++counts_[first];
      counted.moved = place - first;
    }
    counted.sum = total_of(counts_);
    if (counted.sum >= ceiling) halve(counted);
    return counted;
  }

  void drop_last() {
    symbols_.pop_back();
    counts_.pop_back();
  }

 private:
  // §3.2: halving bounds the counts, and gives recent symbols more weight than old ones. It rounds
  // up, so that no count falls to 0.
  void halve(Counted& counted) {
    for (std::uint32_t& value : counts_) {
      counted.rounded_up |= value > 1 && value % 2 == 1;
      value = (value + 1) / 2;
    }
    counted.halved = true;
    ++halvings_;
  }

  std::vector<Symbol> symbols_;
  Weights counts_;
  std::size_t halvings_ = 0;
};

}  // namespace pmzip::reference
