#include "conformance/vectors.hpp"

namespace pmzip::conformance {

Vectors ppmc_vectors() { return {}; }

}  // namespace pmzip::conformance
