#pragma once

#include <cstdint>

#include "pmzip/bytes.hpp"
#include "pmzip/codec.hpp"

namespace pmzip {

/// Writes the data of a ZIP entry of method 98, of any length, in the model's memory.
/// `codec` is `ppmii` with 1 to 256 whole MiB; any other is `bad_codec`.
PMZIP_API void encode_zip98(const Codec& codec, const Source& text, const Sink& stream);

/// Throws `memory_limit`, before it allocates, if the stream needs more than that many bytes.
PMZIP_API void decode_zip98(const Source& stream, const Sink& text,
                            std::uint64_t memory_limit = UINT64_MAX);

}  // namespace pmzip
