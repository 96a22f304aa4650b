#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>

#include "optimized/phrase/layout.hpp"

// §3: the lanes, and the strips of a window that they work through. Positions count from the start
// of the window.
namespace pmzip::optimized::phrase {

// §7.2: what a phrase copies, from the choice of its class to the end of the round.
struct Match {
  std::uint32_t source = 0;
  std::uint32_t base = 0;
  std::uint32_t depth = 0;
  std::uint32_t known = 0;
  std::uint32_t room = 0;
  std::uint32_t length = 0;
};

struct Lane {
  std::uint32_t position = 0;
  std::uint32_t start = 0;  // of its strip
  std::uint32_t end = 0;
  std::uint32_t recent = 0;  // its last four bytes
  std::uint32_t predicted = kNoPrediction;
  // Modulo 2³², so a source that lies ahead needs no sign.
  std::array<std::uint32_t, 2> distances{1, 2};
  Kind kind = kNoMatch;
  Match match;

  std::uint32_t rest() const { return end - position; }
  bool repeats() const { return kind == kFirstRepeat || kind == kSecondRepeat; }

  // §9.2: whether the dictionary may learn from this phrase, if no other lane has changed it.
  bool may_grow(std::uint32_t deepest) const {
    return !repeats() && match.length < match.room && match.length <= deepest;
  }

  // As a match of no length that is not cut, and whose distance is the first already. So §9 needs
  // no branch for it.
  void set_no_match() {
    kind = kNoMatch;
    match = {.source = position - distances[0], .room = 1};
  }
};

// Some of the lanes, in their order.
template <class SideLane>
class LaneList {
 public:
  // Without a branch, since which lanes take a step is hard to predict.
  void add_if(bool wanted, SideLane* lane) {
    lanes_[size_] = lane;
    size_ += static_cast<std::size_t>(wanted);
  }

  // Calls `stays` for each lane, and keeps those for which it holds.
  template <class Step>
  void keep_if(Step stays) {
    std::size_t kept = 0;
    for (SideLane* lane : *this) {
      lanes_[kept] = lane;
      kept += static_cast<std::size_t>(stays(*lane));
    }
    size_ = kept;
  }

  void clear() { size_ = 0; }
  std::size_t size() const { return size_; }
  SideLane* const* begin() const { return lanes_.data(); }
  SideLane* const* end() const { return lanes_.data() + size_; }

 private:
  std::array<SideLane*, kMostLanes> lanes_;
  std::size_t size_ = 0;
};

class Strips {
 public:
  static std::size_t frontiers_needed(const Sizes& sizes) {
    return (sizes.window >> sizes.strip_bits) + 1;
  }

  // `frontiers` has frontiers_needed() elements, with any content.
  Strips(const Sizes& sizes, std::span<const std::uint8_t> window, std::uint32_t* frontiers)
      : text_(window.data()),
        size_(static_cast<std::uint32_t>(window.size())),
        strip_bits_(sizes.strip_bits),
        frontiers_(frontiers) {}

  // §5, step 1. Returns whether the lane has text left, in its strip or in a new one.
  bool prepare(Lane& lane) {
    if (lane.position == lane.end && !take_strip(lane)) [[unlikely]] {
      return false;
    }
    lane.recent = recent_bytes(lane);
    return true;
  }

  void pass_literal(Lane& lane, std::uint32_t literal) {
    lane.recent = lane.recent << 8 | literal;
    frontiers_[lane.start >> strip_bits_] = ++lane.position;
  }

  // §3.3: how many bytes from `source` on are known. It may be any number.
  std::uint32_t known_at(std::uint32_t source) const {
    if (source >= taken_) return 0;
    return std::max(frontiers_[source >> strip_bits_], source) - source;
  }

  // `known` must be that of `source`, and above 0.
  std::uint32_t room_at(const Lane& lane, std::uint32_t source, std::uint32_t known) const {
    const bool is_own = (source ^ lane.start) >> strip_bits_ == 0;
    return std::min(is_own ? lane.rest() : known, lane.rest());
  }

  // §9.3, once the text holds the match.
  void pass_match(Lane& lane) {
    const Match& match = lane.match;
    const std::uint32_t distance = lane.position - match.source;
    lane.distances = {distance, lane.distances[distance == lane.distances[0] ? 1 : 0]};
    const bool predicts = match.length != 0 && match.length < match.room;
    const std::uint32_t next = text_[predicts ? match.source + match.length : lane.start];
    lane.predicted = predicts ? next : kNoPrediction;
    lane.position += match.length;
    frontiers_[lane.start >> strip_bits_] = lane.position;
  }

  // How much of the window is known without a gap.
  std::uint32_t unbroken() {
    while (unbroken_ < taken_ && frontiers_[unbroken_ >> strip_bits_] > unbroken_) {
      unbroken_ = frontiers_[unbroken_ >> strip_bits_];
    }
    return unbroken_;
  }

 private:
  bool take_strip(Lane& lane) {
    if (taken_ == size_) return false;
    frontiers_[taken_ >> strip_bits_] = lane.position = lane.start = taken_;
    lane.end = taken_ = std::min(taken_ + (1U << strip_bits_), size_);
    lane.predicted = kNoPrediction;
    return true;
  }

  std::uint32_t recent_bytes(const Lane& lane) const {
    if (lane.position - lane.start >= 8) [[likely]] {
      return static_cast<std::uint32_t>(load_big_endian(text_ + lane.position - 8));
    }
    std::uint32_t recent = 0;  // its last four bytes
    for (std::uint32_t i = lane.start; i < lane.position; ++i) recent = recent << 8 | text_[i];
    return recent;
  }

  const std::uint8_t* text_;
  std::uint32_t size_;
  std::uint32_t strip_bits_;
  std::uint32_t* frontiers_;  // of the strips that are taken
  std::uint32_t taken_ = 0;
  std::uint32_t unbroken_ = 0;
};

}  // namespace pmzip::optimized::phrase
