#pragma once

// A block's stream through either engine. The codec tells the format: `ppmdh` is a raw stream, and
// `ppmii` a zip98 stream.

#include <cstdint>

#include "archive/archive.hpp"

namespace pmzip::archive {

void encode_block(const Codec& codec, const Source& text, const Sink& stream,
                  const Options& options);

// The bytes before a fault reach `text`. If `wanted` is less than the block's size, it may stop
// after that many. Throws the block's refusal, if it has one.
void decode_block(const Block& block, const Source& stream, std::uint64_t wanted, const Sink& text,
                  const Options& options);

}  // namespace pmzip::archive
