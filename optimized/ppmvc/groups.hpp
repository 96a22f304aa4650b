#pragma once

#include <array>
#include <numeric>

#include "optimized/coders/carryless_coder.hpp"

namespace pmzip::optimized::ppmvc {

inline constexpr unsigned kLastGroup = 255;

// The adaptive model of match lengths (ppmvc §3.3). A scan costs a step for each group that it
// passes, and each of those stands for at least a byte of text.
class GroupModel {
 public:
  GroupModel() {
    counts_.fill(1);
    counts_[0] = kGain;
  }

  void encode(carryless::Encoder& coder, unsigned group) {
    coder.divide(total_);
    coder.take(std::accumulate(counts_.begin(), counts_.begin() + group, 0U), counts_[group]);
    learn(group);
  }

  unsigned decode(carryless::Decoder& coder) {
    // The total never exceeds the least range, so all of the scale is used.
    coder.require_value_below(coder.divide(total_));
    unsigned group = 0;
    unsigned start = 0;
    while (!coder.value_is_below(start + counts_[group])) start += counts_[group++];
    coder.take(start, counts_[group]);
    learn(group);
    return group;
  }

 private:
  static constexpr unsigned kGain = 20;

  void learn(unsigned group) {
    counts_[group] += kGain;
    total_ += kGain;
    if (total_ <= carryless::kLeastRange) [[likely]] {
      return;
    }
    total_ = 0;
    for (unsigned& count : counts_) {
      count = (count + 1) / 2;
      total_ += count;
    }
  }

  std::array<unsigned, kLastGroup + 1> counts_;
  unsigned total_ = kGain + kLastGroup;
};

}  // namespace pmzip::optimized::ppmvc
