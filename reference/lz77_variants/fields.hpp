#pragma once

// spec/lz77_variants.md §4.1 and §4.2: how one order writes an escape or a match.

#include <cstddef>
#include <cstdint>
#include <optional>

#include "common/settings/lz77_variants.hpp"
#include "reference/coders/primitives.hpp"

namespace pmzip::reference::lz77_variants {

using Form = settings::Lz77Variants::Escape;

// §4.4: `length` bytes repeat those at the position that has this index in a dictionary.
struct Match {
  std::size_t index;
  std::size_t length;
};

// §4.1: the settings apply above order 0. Order 0 is always coded as in lz77.
struct Fields {
  Fields(const settings::Lz77Variants& settings, std::size_t order)
      : form(order == 0 ? Form::length : settings.escape),
        shortest(order == 0 ? 2 : settings.least),
        longest(shortest + (order == 2 ? 13 : 14)) {}

  // For a dictionary of `count` positions. No match stands for the escape.
  void write(BitWriter& bits, std::optional<Match> match, std::size_t count) const;
  // The match is not judged: its index may be too high, and its length too short or too long.
  std::optional<Match> read(BitReader& bits, std::size_t count) const;

  Form form;
  std::size_t shortest;
  std::size_t longest;
};

}  // namespace pmzip::reference::lz77_variants
