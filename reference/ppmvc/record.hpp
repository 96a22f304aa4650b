#pragma once

// spec/ppmvc.md §2 and §3.1: where a context has occurred before, and which of those places to try.

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include "pmzip/bytes.hpp"

namespace pmzip::reference::ppmvc {

constexpr std::size_t kMaxLml = 255;
constexpr std::size_t kMaxGroup = 255;

// §3.1: the earlier position from which a match would be copied, and its left match length.
struct Candidate {
  std::size_t pointer = 0;
  std::size_t lml = 0;
};

// §3.1: the LML is how many bytes before `pointer` equal the last ones of `done`, the text so far.
// Both sides know it, and the greater it is, the likelier the text is to go on as it did there.
inline std::size_t left_match_length(ByteView done, std::size_t pointer) {
  std::size_t length = 0;
  while (length < std::min(pointer, kMaxLml) &&
         done[pointer - 1 - length] == done[done.size() - 1 - length]) {
    ++length;
  }
  return length;
}

// §2: each context of the maximum order has one.
struct Record {
  // §3.1: of the pointers that are near enough and agree far enough back, the one that agrees
  // furthest. Of equals it is the newest.
  std::optional<Candidate> candidate(ByteView done, std::size_t window) const {
    std::optional<Candidate> best;
    for (const std::size_t pointer : pointers) {
      if (done.size() - pointer > window) break;
      const std::size_t lml = left_match_length(done, pointer);
      if (lml >= min_lml && (!best || lml > best->lml)) best = {pointer, lml};
    }
    return best;
  }

  // The positions at which the context has occurred, newest first.
  std::vector<std::size_t> pointers;
  // The LML that a pointer needs. Each failed match raises it.
  std::size_t min_lml = 0;
};

}  // namespace pmzip::reference::ppmvc
