#pragma once

#include <cstddef>
#include <cstdint>
#include <numeric>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "pmzip/bytes.hpp"

namespace pmzip::reference::lz77 {

// Finds where a piece of a buffer occurs in it. A plain search from the buffer's start would
// give the same answers, in quadratic time.
class Occurrences {
 public:
  using Starts = std::vector<std::uint32_t>;

  explicit Occurrences(ByteView buffer)
      : buffer_(reinterpret_cast<const char*>(buffer.data()), buffer.size()) {
    Starts& everywhere = starts_[""];
    everywhere.resize(buffer.size());
    std::iota(everywhere.begin(), everywhere.end(), 0);
  }

  // Every position at which the `length` bytes from `start` occur, in rising order.
  const Starts& all(std::size_t start, std::size_t length) {
    return starts_of(buffer_.substr(start, length));
  }

  // At most `start`, where the piece itself is.
  std::size_t first(std::size_t start, std::size_t length) { return all(start, length).front(); }

 private:
  // The occurrences of a piece are among those of the piece without its last byte. One pass over
  // these files them all by that byte.
  const Starts& starts_of(std::string_view piece) {
    if (!starts_.contains(piece)) {
      for (const std::uint32_t start : starts_of(piece.substr(0, piece.size() - 1))) {
        if (start + piece.size() > buffer_.size()) break;
        starts_[buffer_.substr(start, piece.size())].push_back(start);
      }
    }
    return starts_.at(piece);
  }

  std::string_view buffer_;
  std::unordered_map<std::string_view, Starts> starts_;
};

}  // namespace pmzip::reference::lz77
