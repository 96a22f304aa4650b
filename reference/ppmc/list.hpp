#pragma once

// spec/ppmc.md §3

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "reference/coders/range_coder.hpp"

namespace pmzip::reference {

// The bytes of a context, or the suffixes of a dictionary, in order of falling count.
template <class Symbol>
class FrequencyList {
 public:
  const std::vector<Symbol>& symbols() const { return symbols_; }
  const Weights& counts() const { return counts_; }
  std::size_t size() const { return symbols_.size(); }

  // Gives size() for a symbol that the list lacks.
  std::size_t place_of(const Symbol& symbol) const {
    return std::find(symbols_.begin(), symbols_.end(), symbol) - symbols_.begin();
  }

  bool contains(const Symbol& symbol) const { return place_of(symbol) < size(); }

  // §3.1
  void count(const Symbol& symbol, std::uint32_t ceiling) {
    const std::size_t place = place_of(symbol);
    if (place == size()) {
      symbols_.push_back(symbol);
      counts_.push_back(1);
    } else {
      std::size_t first = 0;
      while (counts_[first] != counts_[place]) ++first;
      std::swap(symbols_[first], symbols_[place]);
      ++counts_[first];
    }
    if (total_of(counts_) >= ceiling) halve();
  }

  void drop_last() {
    symbols_.pop_back();
    counts_.pop_back();
  }

 private:
  // §3.2
  void halve() {
    for (std::uint32_t& value : counts_) value = (value + 1) / 2;
  }

  std::vector<Symbol> symbols_;
  Weights counts_;
};

}  // namespace pmzip::reference
