#pragma once

#include <algorithm>
#include <cstdint>

#include "optimized/blend/history.hpp"
#include "optimized/blend/match.hpp"

namespace pmzip::optimized::blend {

// §9.3: how the guessing has gone lately.
struct Form {
  static constexpr unsigned kHardRank = 3;

  void note(unsigned rank, bool accepted) {
    streak = streak * 2 + (unsigned{accepted} & unsigned{rank == 0});
    strain += 16 * unsigned{rank >= kHardRank} - strain / 16;
  }

  // §6.2: the most candidates that the strain allows.
  unsigned limit() const { return kHardRank + (200 - std::min(strain, 200U)) / 4; }

  std::uint32_t streak = 0;
  std::uint32_t strain = 0;
};

// All of a model's state between two bytes, apart from its tables.
struct Cursor {
  std::uint32_t position = 0;
  History history;
  // The history before the last byte, from which the stems come (§4.1).
  History earlier;
  Match match;
  Form form;
  // §5.1 looks a position up by the text two bytes before it, so the search runs ahead: it has
  // this position's rival, and the trail by which to find that of the next is the earlier one.
  std::uint32_t rival = 0;
};

}  // namespace pmzip::optimized::blend
