#pragma once

#include <cstdint>

#include "common/settings/pick.hpp"
#include "optimized/support/checkpoints.hpp"
#include "pmzip/bytes.hpp"

namespace pmzip::optimized::pick {

// The values are the stream's first byte, and for blend they are its effort too.
enum class Method : std::uint8_t { ppmvc, blend1, blend2 };

// Surveys a text that is not empty, and chooses (pick §3 and §4).
Method choose_method(const settings::Pick& settings, ByteView text, Checkpoints& checkpoints);

std::uint64_t survey_memory(const settings::Pick& settings, std::uint64_t size);

}  // namespace pmzip::optimized::pick
