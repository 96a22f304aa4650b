#pragma once

#include <algorithm>
#include <cstddef>

#include "pmzip/bytes.hpp"
#include "reference/lz77/occurrences.hpp"

namespace pmzip::reference::lz77_variants {

// Finds where a phrase and its context occurred before. A plain search through the window would
// give the same answers, in quadratic time. A buffer may be far longer than its window, so only a
// stretch of it is indexed at a time.
class Finder {
 public:
  Finder(ByteView buffer, std::size_t window) : buffer_(buffer), window_(window) {}

  // The earliest position from `oldest` on that has the same context of this order as `position`,
  // and the same next `length` bytes. That is `position` itself if no earlier one has. `position`
  // must never fall between calls, and `oldest` may be at most one before its window.
  std::size_t earliest(std::size_t position, std::size_t order, std::size_t length,
                       std::size_t oldest) {
    if (position >= renew_at_) index_around(position);
    const auto& starts = occurrences_.all(position - order - stretch_start_, order + length);
    const auto position_of = [&](std::size_t start) { return stretch_start_ + start + order; };
    return position_of(*std::ranges::lower_bound(starts, oldest, {}, position_of));
  }

 private:
  // More than any context or match is long.
  static constexpr std::size_t kMargin = 32;

  void index_around(std::size_t position) {
    stretch_start_ = position - std::min(position, window_ + kMargin);
    renew_at_ = position + 4 * window_;
    const ByteView up_to_end = buffer_.first(std::min(buffer_.size(), renew_at_ + kMargin));
    occurrences_ = lz77::Occurrences(up_to_end.subspan(stretch_start_));
  }

  ByteView buffer_;
  std::size_t window_;
  std::size_t stretch_start_ = 0;
  std::size_t renew_at_ = 0;
  lz77::Occurrences occurrences_{ByteView()};
};

}  // namespace pmzip::reference::lz77_variants
