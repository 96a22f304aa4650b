#pragma once

#include "fuzz/targets/framing.hpp"

namespace pmzip::fuzz {

// Copies frames while it makes their hashes and checksums right, so that damage gets past them.
// With `names_dictionary`, each frame of version 2 is also made to name the framing's.
Bytes repaired(ByteView frames, const Framing& framing, bool names_dictionary);

}  // namespace pmzip::fuzz
