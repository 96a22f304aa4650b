#pragma once

// spec/phrase.md §3: a window's text as a decoder has it, with a gap at the end of each strip that
// is unfinished.

#include <algorithm>
#include <bit>
#include <optional>
#include <vector>

#include "pmzip/bytes.hpp"
#include "reference/phrase/basics.hpp"

namespace pmzip::reference::phrase {

// §7.2, in the order of their numbers.
enum class Kind { none, first_repeat, second_repeat, node, leaf };

// §3.2
struct Lane {
  Position rest() const { return strip_end - position; }

  Position strip_start = 0;
  Position strip_end = 0;
  Position position = 0;
  std::optional<std::uint8_t> prediction;
  Kind kind = Kind::none;
  Position first_distance = 1;
  Position second_distance = 2;
};

class Window {
 public:
  // `start` is its place in the whole text.
  Window(const Settings& settings, std::size_t start, std::size_t size)
      : start_(start), strip_(std::bit_floor(settings.strip)), bytes_(size) {
    for (Position first = 0; first < this->size(); first += strip_) frontiers_.push_back(first);
  }

  std::size_t start() const { return start_; }
  Position size() const { return static_cast<Position>(bytes_.size()); }
  std::uint8_t operator[](Position position) const { return bytes_[position]; }

  // §5: gives the lane the first strip that no lane has taken, if one is left.
  bool give_strip(Lane& lane) {
    if (untaken_ == size()) return false;
    lane.strip_start = lane.position = untaken_;
    lane.strip_end = untaken_ = std::min(untaken_ + strip_, size());
    lane.prediction.reset();
    return true;
  }

  // §3.3: the frontier of a lane's strip follows its position.
  void append(Lane& lane, std::uint8_t byte) {
    bytes_[lane.position] = byte;
    frontiers_[lane.strip_start / strip_] = ++lane.position;
  }

  // §3.2: the strip before the lane's may be unfinished, so its bytes count as 0.
  std::uint64_t recent(const Lane& lane, Position count) const {
    std::uint64_t number = 0;
    for (Position at = lane.position - count; at < lane.position; ++at) {
      number = number * 256 + (at < lane.strip_start ? 0 : bytes_[at]);
    }
    return number;
  }

  // §3.3: how many bytes a decoder has from `source` on, within that strip.
  Position known(Position source) const {
    if (source < 0 || source >= size()) return 0;
    return std::max<Position>(frontiers_[source / strip_] - source, 0);
  }

  // §3.3: in its own strip a lane makes the bytes as it goes, so only `rest` limits it.
  Position room(const Lane& lane, Position source) const {
    if (known(source) == 0) return 0;
    if (source / strip_ == lane.strip_start / strip_) return lane.rest();
    return std::min(known(source), lane.rest());
  }

  bool ends_strip(Position position) const { return position % strip_ == 0 || position == size(); }

  // The bytes from `from` up to the first gap.
  ByteView whole_from(Position from) const {
    Position end = from;
    while (known(end) > 0) end += known(end);
    return ByteView(bytes_).subspan(from, end - from);
  }

 private:
  std::size_t start_;
  Position strip_;
  Bytes bytes_;
  std::vector<Position> frontiers_;
  Position untaken_ = 0;
};

}  // namespace pmzip::reference::phrase
