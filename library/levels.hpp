#pragma once

#include "pmzip/codec.hpp"

namespace pmzip::library {

// The codec that a level had in the first release. This never changes, since data that was stored
// then may have only its level to say how it is read. Throws `bad_argument`.
Codec original_level_codec(int level);

}  // namespace pmzip::library
