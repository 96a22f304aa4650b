#pragma once

#include <cstdint>

#include "optimized/lz77/dictionaries.hpp"

// The dictionaries of one order above 0 (§3.3) within a stretch. They are those of lz77, which
// only grow, with a count of each one's positions that have left the window.
namespace pmzip::optimized::lz77_variants {

template <std::size_t Order>
class Departures {
 public:
  Departures(std::size_t window, std::size_t largest_stretch)
      : window_(window), counts_(largest_stretch) {}
  static std::uint64_t footprint(std::size_t largest_stretch) {
    return Counts::footprint(largest_stretch);
  }

  void start(const std::uint8_t* stretch) {
    stretch_ = stretch;
    counted_ = Order;
    counts_.clear();
  }

  // Of the dictionary at p, which is at least `Order` and never falls.
  std::size_t at(std::size_t p) {
    for (; counted_ + window_ < p; ++counted_) ++counts_[stretch_ + counted_];
    return counts_[stretch_ + p];
  }

 private:
  using Counts = lz77::ContextMap<Order, std::uint32_t>;

  std::size_t window_;
  Counts counts_;
  const std::uint8_t* stretch_ = nullptr;
  std::size_t counted_ = 0;
};

// `Growing` is lz77::Indices for the encoder, and lz77::Dictionaries for the decoder.
template <template <std::size_t> class Growing, std::size_t Order>
struct Sliding {
  Sliding(std::size_t window, std::size_t largest_stretch)
      : grown(largest_stretch), departures(window, largest_stretch) {}
  static std::uint64_t footprint(std::size_t largest_stretch) {
    return Growing<Order>::footprint(largest_stretch) +
           Departures<Order>::footprint(largest_stretch);
  }

  Growing<Order> grown;
  Departures<Order> departures;
};

}  // namespace pmzip::optimized::lz77_variants
