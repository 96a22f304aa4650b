#pragma once

// All that the layers above may use of the optimized engine.

#include "optimized/algorithms.hpp"
#include "optimized/formats/frame_records.hpp"
#include "optimized/support/zeroed_array.hpp"

namespace pmzip::optimized {

// These three go to the codec's own algorithm.
Encode encode;
Decode decode;
ModelMemory model_memory;

}  // namespace pmzip::optimized
