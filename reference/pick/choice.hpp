#pragma once

// spec/pick.md §4: from the survey's counts to the method.

#include <algorithm>
#include <array>
#include <cstdint>

#include "reference/pick/survey.hpp"

namespace pmzip::reference::pick {

// §2: the first byte of a stream.
enum class Method : std::uint8_t { ppmvc, blend_effort1, blend_effort2 };

// Every condition of §4 says that one number exceeds another.
struct Comparison {
  std::uint64_t left;
  std::uint64_t right;

  bool holds() const { return left > right; }
};

// §4.1: the ways in which a piece can be unlike prose.
inline std::array<Comparison, 6> signs_of(const Piece& piece) {
  const auto& [size, gaps, digits, known, hits, fresh, stale, anchors, copies] = piece;
  return {{
      {64 * gaps, size},                     // binary
      {5 * digits, 2 * size},                // numeric
      {3 * hits, 2 * size},                  // regular
      {known, 8 * hits},                     // noisy
      {4 * fresh, 4 * stale + size - hits},  // drifting
      {5 * copies, 2 * anchors},             // copied
  }};
}

inline bool is_unusual(const Piece& piece) {
  return std::ranges::any_of(signs_of(piece), &Comparison::holds);
}

// §4.2: what the pieces come to.
struct Totals {
  std::uint64_t size = 0;
  std::uint64_t unusual_bytes = 0;
  std::uint64_t gaps = 0;
  std::uint64_t digits = 0;

  void add(const Piece& piece) {
    size += piece.size;
    if (is_unusual(piece)) unusual_bytes += piece.size;
    gaps += piece.gaps;
    digits += piece.digits;
  }

  Comparison wide() const { return {4 * gaps, size}; }
  Comparison numbers() const { return {2 * digits, size}; }
  Comparison structured(std::uint64_t tolerance) const {
    return {100 * unusual_bytes, tolerance * size};
  }

  Method method(std::uint64_t tolerance) const {
    if (wide().holds() || numbers().holds()) return Method::blend_effort2;
    return structured(tolerance).holds() ? Method::blend_effort1 : Method::ppmvc;
  }
};

}  // namespace pmzip::reference::pick
