#include "conformance/vectors.hpp"

namespace pmzip::conformance {

Vectors frame_vectors() { return {}; }

}  // namespace pmzip::conformance
