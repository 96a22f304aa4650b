#pragma once

#include <vector>

#include "conformance/vectors.hpp"

namespace pmzip::conformance {

// A stream that is decoded with a dictionary. It is a message, whose limit is `size`, unless its
// format is that of a frame.
struct PrimedVector : Vector {
  bool is_frame() const { return format == Format::pmz; }

  Bytes sample;
};

using PrimedVectors = std::vector<PrimedVector>;

// Named "<kind>-priming-<case>".
PrimedVectors primed_vectors();

}  // namespace pmzip::conformance
