#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>

#include "pmzip/bytes.hpp"
#include "pmzip/codec.hpp"

namespace pmzip {

/// Fills the start of its argument and returns how many bytes it gave; 0 means the end.
using Source = std::function<std::size_t(std::span<std::uint8_t>)>;
/// Takes the next piece of output. It may throw, to stop the work.
using Sink = std::function<void(ByteView)>;

/// Writes the data of a ZIP entry of method 98, of any length, in the model's memory.
/// `codec` is `ppmii` with 1 to 256 whole MiB; any other is `bad_codec`.
PMZIP_API void encode_zip98(const Codec& codec, const Source& text, const Sink& stream);

/// Throws `memory_limit`, before it allocates, if the stream needs more than that many bytes.
PMZIP_API void decode_zip98(const Source& stream, const Sink& text,
                            std::uint64_t memory_limit = UINT64_MAX);

}  // namespace pmzip
