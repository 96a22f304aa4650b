#include "conformance/vectors.hpp"

namespace pmzip::conformance {

Vectors ppmvc_vectors() { return {}; }

}  // namespace pmzip::conformance
