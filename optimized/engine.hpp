#pragma once

// All that the layers above may use of the optimized engine.

#include "optimized/algorithms.hpp"
#include "optimized/formats/frame_records.hpp"
#include "optimized/priming.hpp"
#include "optimized/support/address_space.hpp"
#include "optimized/support/zeroed_array.hpp"

namespace pmzip::optimized {

// These three go to the codec's own algorithm.
Encode encode;
Decode decode;
ModelMemory model_memory;

// The same, with nobody listening.
Bytes encode(const Codec& codec, ByteView text);
void decode(const Codec& codec, ByteView stream, std::span<std::uint8_t> text);

}  // namespace pmzip::optimized
