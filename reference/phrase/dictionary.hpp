#pragma once

// spec/phrase.md §7: the vertices that a match can name, and the classes of their ranks.

#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "reference/phrase/window.hpp"

namespace pmzip::reference::phrase {

// §7.1: stands for the matches from `source` that are longer than `base`, and for a node no longer
// than `depth`.
struct Vertex {
  Position source = 0;
  Position base = 0;
  Position depth = 0;
  // §10.1: the parent's place among the nodes, plus 1; or 0 for the root.
  std::size_t parent = 0;
};

// A vertex, by its list and its place in it, from the oldest.
struct Place {
  Kind kind = Kind::none;
  std::size_t index = 0;

  bool operator==(const Place&) const = default;
};

struct Dictionary {
  std::vector<Vertex>& list(Kind kind) { return kind == Kind::node ? nodes : leaves; }
  const std::vector<Vertex>& list(Kind kind) const { return kind == Kind::node ? nodes : leaves; }

  // §9.2, steps 1 to 3. `match` has the kind `none` if there was no match.
  void grow(Place match, Position position, Position length);

  std::vector<Vertex> nodes;
  std::vector<Vertex> leaves;
  // §10.1: the children of the root, and then those of each node. Only an encoder looks at them.
  std::vector<std::vector<Place>> children{1};
  // §9.2: the last round in which it grew, counting from 1.
  std::uint64_t grown_in = 0;
};

// §7.2
inline constexpr int kClasses = 16;
inline constexpr int kFirstNodeClass = 3;
inline constexpr int kFirstLeafClass = 8;

inline Kind kind_of(int match_class) {
  if (match_class < kFirstNodeClass) return static_cast<Kind>(match_class);
  return match_class < kFirstLeafClass ? Kind::node : Kind::leaf;
}

// §7.2: the ranks that a class of nodes or leaves covers. Newer vertices have smaller classes.
struct Ranks {
  Ranks(int match_class, std::size_t vertices)
      : first(vertices >> kShifts[match_class - kFirstNodeClass].a),
        span((vertices >> kShifts[match_class - kFirstNodeClass].b) - first) {}

  std::size_t first;
  std::size_t span;

 private:
  struct Shifts {
    int a;
    int b;
  };
  // clang-format off
  static constexpr std::array<Shifts, kClasses - kFirstNodeClass> kShifts{{
      {1, 0}, {2, 1}, {4, 2}, {7, 4}, {31, 7},
      {1, 0}, {2, 1}, {3, 2}, {5, 3}, {7, 5}, {9, 7}, {12, 9}, {31, 12}}};
  // clang-format on
};

}  // namespace pmzip::reference::phrase
