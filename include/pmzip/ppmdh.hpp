#pragma once

#include <cstdint>

#include "pmzip/bytes.hpp"
#include "pmzip/codec.hpp"

// PPMd variant H as archives hold it: a raw `ppmdh` stream of any length, coded in the model's
// memory and a few small buffers. Any other codec is `bad_codec`.
namespace pmzip {

PMZIP_API void encode_ppmdh(const Codec& codec, const Source& text, const Sink& stream);

/// Decodes `size` bytes, after which `stream` must end. The bytes before a fault reach `text`.
/// Throws `memory_limit`, before it allocates, if it needs more than that many bytes.
PMZIP_API void decode_ppmdh(const Codec& codec, const Source& stream, std::uint64_t size,
                            const Sink& text, std::uint64_t memory_limit = UINT64_MAX);

}  // namespace pmzip
