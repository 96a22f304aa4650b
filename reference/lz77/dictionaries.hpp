#pragma once

// spec/lz77.md §3 and §4: the positions that a match can name, and the limits of its length.

#include <algorithm>
#include <cstddef>
#include <string>
#include <unordered_map>
#include <vector>

#include "common/settings/lz77.hpp"
#include "pmzip/bytes.hpp"

namespace pmzip::reference::lz77 {

// §3.2: every earlier position that follows the same `order` bytes, in rising order. The fewer
// there are, the fewer bits it takes to name one.
struct Dictionary {
  std::size_t order = 0;
  std::vector<std::size_t> positions;
};

// §4.2: `length` bytes repeat those at the position that has this index in a dictionary.
struct Match {
  std::size_t index;
  std::size_t length;
};

// §4.2: the shorter limit at order 2 is what reproduces the paper's figures (§7).
constexpr std::size_t kShortestMatch = 2;
constexpr std::size_t longest_match(std::size_t order) { return order == 2 ? 15 : 16; }

// The dictionaries of one buffer.
class Dictionaries {
 public:
  explicit Dictionaries(const settings::Lz77& settings) : settings_(settings) {}

  // §3.2: the dictionaries of the position that follows `before`, from the highest order down.
  // Every position is listed, also those inside earlier matches.
  std::vector<Dictionary*> after(ByteView before) {
    for (; filed_ < before.size(); ++filed_) {
      for (Dictionary* dictionary : look_up(before.first(filed_))) {
        dictionary->positions.push_back(filed_);
      }
    }
    return look_up(before);
  }

  // §3.3: a small dictionary seldom has a match, and is passed over to save the cost of an escape.
  bool is_used(const Dictionary& dictionary) const {
    return dictionary.positions.size() >= settings_.threshold[dictionary.order];
  }

 private:
  std::vector<Dictionary*> look_up(ByteView before) {
    std::vector<Dictionary*> all(std::min<std::size_t>(settings_.order, before.size()) + 1);
    std::size_t order = all.size();
    for (Dictionary*& dictionary : all) {
      const ByteView context = before.last(--order);
      dictionary = &by_context_[std::string(context.begin(), context.end())];
      dictionary->order = order;
    }
    return all;
  }

  settings::Lz77 settings_;
  std::unordered_map<std::string, Dictionary> by_context_;
  std::size_t filed_ = 0;  // the positions before this one are in their dictionaries
};

}  // namespace pmzip::reference::lz77
