#pragma once

// spec/phrase.md §2: the sizes of the tables, and their hash.

#include <algorithm>
#include <bit>
#include <cstdint>

#include "common/settings/phrase.hpp"

namespace pmzip::reference::phrase {

using Settings = settings::Phrase;
// Signed, since a repeat may name a place before the window.
using Position = std::int64_t;

// §2.3
inline std::uint64_t hash(std::uint64_t key) { return key * 0x9E3779B97F4A7C15; }

inline int floor_log2(std::uint64_t number) { return static_cast<int>(std::bit_width(number)) - 1; }
inline int ceil_log2(std::uint64_t number) { return static_cast<int>(std::bit_width(number - 1)); }

// §2.2: D.
inline int dictionary_bits(const Settings& settings, std::uint64_t size) {
  const auto most = std::min<std::uint64_t>({size, settings.window, settings.leaves});
  return std::min(static_cast<int>(settings.tables), ceil_log2(std::max<std::uint64_t>(2, most)));
}

// §2.2: N.
inline int narrow_bits(const Settings& settings, std::uint64_t size) {
  return std::min(static_cast<int>(settings.tables) - 1,
                  ceil_log2(std::max<std::uint64_t>(2, size)));
}

}  // namespace pmzip::reference::phrase
