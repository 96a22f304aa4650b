#pragma once

#include "conformance/generators.hpp"

namespace pmzip::conformance {

// Always the same text for a kind and a size.
inline Bytes sample_text(TextKind kind, std::size_t size) {
  Random random(size);
  return generate_text(kind, size, random);
}

}  // namespace pmzip::conformance
