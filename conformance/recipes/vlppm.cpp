#include "conformance/vectors.hpp"

namespace pmzip::conformance {

Vectors vlppm_vectors() { return {}; }

}  // namespace pmzip::conformance
