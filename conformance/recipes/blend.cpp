#include "conformance/vectors.hpp"

namespace pmzip::conformance {

Vectors blend_vectors() { return {}; }

}  // namespace pmzip::conformance
