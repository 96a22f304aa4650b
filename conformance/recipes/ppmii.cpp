#include "conformance/vectors.hpp"

namespace pmzip::conformance {

Vectors ppmii_vectors() { return {}; }

}  // namespace pmzip::conformance
