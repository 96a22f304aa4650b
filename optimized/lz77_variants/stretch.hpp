#pragma once

#include <algorithm>
#include <cstdint>

#include "common/settings/lz77_variants.hpp"
#include "optimized/support/gates.hpp"
#include "optimized/support/tuning.hpp"

// Section numbers in the lz77_variants files are those of spec/lz77_variants.md.
namespace pmzip::optimized::lz77_variants {

using Settings = settings::Lz77Variants;
using Form = Settings::Escape;

// What §4.1 gives an order.
struct Shape {
  Shape(const Settings& settings, std::size_t order)
      : shortest(order == 0 ? 2 : settings.least),
        longest(shortest + (order == 2 ? 13 : 14)),
        form(order == 0 ? Form::length : settings.escape) {}

  std::size_t shortest;
  std::size_t longest;
  Form form;
};

// The dictionaries are built anew for each stretch of the text, so nothing is ever taken out of
// them. A window that restarts makes each buffer a stretch. One that slides makes stretches
// overlap, by the window and the context of its first position.
struct Stretch {
  // The one whose first phrase starts at `start`.
  Stretch(const Settings& settings, std::size_t start, std::size_t text_size)
      : origin(settings.slides ? start - std::min(start, overlap(settings)) : start),
        size(std::min(start + advance(settings), text_size) - origin),
        room(settings.slides ? text_size - origin : size) {
    if (settings.slides && origin > 0) note_passed(Gate::lz77_overlapping_stretch);
  }

  static std::size_t largest(const Settings& settings, std::uint64_t text_size) {
    return std::min<std::uint64_t>(overlap(settings) + advance(settings), text_size);
  }

  // In the text. All other positions count from here.
  std::size_t origin;
  // Its phrases start before this.
  std::size_t size;
  // The end of the buffer, which its last phrase may reach.
  std::size_t room;

 private:
  static std::size_t overlap(const Settings& settings) {
    return settings.slides ? settings.window + 2 : 0;
  }
  static std::size_t advance(const Settings& settings) {
    return std::max<std::size_t>(settings.window, settings.slides ? tuning::kLeastAdvance : 0);
  }
};

// The positions that the dictionaries of `order` must have room for.
inline std::size_t positions_at(int order, const Settings& settings, std::uint64_t text_size) {
  return order <= settings.order ? Stretch::largest(settings, text_size) : 0;
}

}  // namespace pmzip::optimized::lz77_variants
