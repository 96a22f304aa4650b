#pragma once

#include "reference/phrase/author.hpp"

namespace pmzip::reference::phrase {

// What one lane has coded of its phrase in this round: spec/phrase.md §5.
struct Turn {
  bool has_match() const { return place.kind != Kind::none; }
  bool is_repeat() const {
    return place.kind == Kind::first_repeat || place.kind == Kind::second_repeat;
  }
  // §9
  bool is_cut() const { return has_match() && length == room; }

  Lane* lane = nullptr;
  std::size_t lane_number = 0;

  std::uint8_t wanted_literal = 0;
  int high = 0;

  Dictionary* dictionary = nullptr;
  Naming naming;
  // A repeat has only the kind.
  Place place;
  // §7.2: these stay as step 4 found them.
  Vertex vertex;
  Position known = 0;
  Position room = 0;

  Position length = 0;
};

}  // namespace pmzip::reference::phrase
