#pragma once

#include <span>
#include <string_view>

#include "pmzip/rules.hpp"

namespace pmzip::conformance {

// A part of a spec that has no case to tell apart, such as a starting value or a coder's step, so
// that the reference names no rule for it. It can be wrong all the same, and so is a suspect too.
struct Routine {
  enum class When {
    start,
    each_byte,
    end,
    with,       // each time that one of `triggers` applies
    first_use,  // the first time that each of them does
  };

  // Its section's spec decides which codecs have it.
  reference::Rule rule;
  When when;
  // How much there is in it to get wrong. One ordinary rule has 1.
  double weight;
  // The starts of rules' names, with spaces between them.
  std::string_view triggers;

  bool is_triggered_by(const reference::Rule& other) const;
};

// One of the kind `rejection` is a decoder's test, which when wrong can only refuse a good stream.
std::span<const Routine> routines();
bool is_routine(const reference::Rule& rule);

// "ppmii" for a rule of "ppmii 3.1".
std::string_view spec_of(const reference::Rule& rule);

}  // namespace pmzip::conformance
