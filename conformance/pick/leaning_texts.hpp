#pragma once

#include <cstddef>
#include <cstdint>

#include "pmzip/bytes.hpp"

namespace pmzip::conformance {

// The signs of spec/pick.md §4.1 in their order, and then the wide text of §4.2.
enum class Leaning { binary, numeric, regular, noisy, drifting, copied, wide };

// A text that shows one sign more and more as it goes on, so that at some size it crosses the
// sign's limit. It has bytes on both sides of each mark's edge. A longer text of the same seed
// begins with the shorter.
Bytes leaning_text(Leaning leaning, std::uint64_t seed, std::size_t size);

}  // namespace pmzip::conformance
