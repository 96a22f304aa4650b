#include "conformance/vectors.hpp"

namespace pmzip::conformance {

Vectors lzfg_vectors() { return {}; }

}  // namespace pmzip::conformance
