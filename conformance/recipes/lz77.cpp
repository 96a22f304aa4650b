#include "conformance/vectors.hpp"

namespace pmzip::conformance {

Vectors lz77_vectors() { return {}; }

}  // namespace pmzip::conformance
