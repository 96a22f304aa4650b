#pragma once

// spec/lz77_variants.md §3: the positions that a match can name.

#include <algorithm>
#include <cstddef>
#include <deque>
#include <string>
#include <unordered_map>
#include <vector>

#include "common/settings/lz77_variants.hpp"
#include "pmzip/bytes.hpp"

namespace pmzip::reference::lz77_variants {

using Settings = settings::Lz77Variants;

// §3.1: a window that slides never restarts, so its buffer is the whole text.
inline std::size_t buffer_size(const Settings& settings, std::size_t bytes_left) {
  return settings.slides ? bytes_left : std::min<std::size_t>(settings.window, bytes_left);
}

// §3.3: the oldest position that a phrase can name. In a buffer that restarts it is always 0.
inline std::size_t window_start(const Settings& settings, std::size_t position) {
  return position - std::min<std::size_t>(settings.window, position);
}

// §3.3: the positions in the window that follow the same `order` bytes, oldest first.
struct Dictionary {
  std::size_t order = 0;
  std::deque<std::size_t> positions;
  // Only for the trace: how many positions have left, and the last that did.
  std::size_t departed = 0;
  std::size_t last_departed = 0;
};

// §3.4: a small dictionary seldom has a match, and is passed over to save the cost of an escape.
inline bool is_used(const Settings& settings, const Dictionary& dictionary) {
  return dictionary.positions.size() >= settings.threshold[dictionary.order];
}

// The dictionaries of one buffer.
class Dictionaries {
 public:
  explicit Dictionaries(const Settings& settings) : settings_(settings) {}

  // The dictionaries of the position that follows `before`, from the highest order down.
  std::vector<const Dictionary*> after(ByteView before) {
    // §3.3: every position is listed, also those inside earlier matches.
    for (; listed_ < before.size(); ++listed_) {
      for (std::size_t order = 0; order < orders_at(listed_); ++order) {
        look_up(before.first(listed_), order).positions.push_back(listed_);
      }
    }
    std::vector<const Dictionary*> all;
    for (std::size_t order = orders_at(before.size()); order-- > 0;) {
      all.push_back(&look_up(before, order));
    }
    return all;
  }

 private:
  // §3.2: a position below k has no context of order k.
  std::size_t orders_at(std::size_t position) const {
    return std::min<std::size_t>(settings_.order, position) + 1;
  }

  // Gives the dictionary without the positions that the window has left behind.
  Dictionary& look_up(ByteView before, std::size_t order) {
    const ByteView context = before.last(order);
    Dictionary& dictionary = by_context_[std::string(context.begin(), context.end())];
    dictionary.order = order;
    std::deque<std::size_t>& positions = dictionary.positions;
    while (!positions.empty() && positions.front() < window_start(settings_, before.size())) {
      ++dictionary.departed;
      dictionary.last_departed = positions.front();
      positions.pop_front();
    }
    return dictionary;
  }

  Settings settings_;
  std::unordered_map<std::string, Dictionary> by_context_;
  std::size_t listed_ = 0;  // the positions before this one have entered their dictionaries
};

}  // namespace pmzip::reference::lz77_variants
