#include "conformance/vectors.hpp"

namespace pmzip::conformance {

Vectors lzw_vectors() { return {}; }

}  // namespace pmzip::conformance
