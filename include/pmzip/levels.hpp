#pragma once

#include <cstdint>

#include "pmzip/codec.hpp"

namespace pmzip {

/// As `level_codec`, unless that needs more than `memory_limit` for such blocks, and the codec that
/// the level had in the first release does not. So a limit that once sufficed still does.
PMZIP_API Codec level_codec_within(int level, std::uint64_t block_size, std::uint64_t memory_limit);

}  // namespace pmzip
