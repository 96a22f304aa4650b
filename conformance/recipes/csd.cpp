#include "conformance/vectors.hpp"

namespace pmzip::conformance {

Vectors csd_vectors() { return {}; }

}  // namespace pmzip::conformance
