#pragma once

#include <cstdint>
#include <span>

#include "pmzip/codec.hpp"

namespace pmzip::optimized {

// A decoder may read and write this many bytes past the end of `text`, to copy whole words.
inline constexpr std::size_t kTextSlack = 64;

// Noise makes the dictionary codecs' streams up to this many times as long as the text. Reserving
// it costs nothing while the pages are unused, and spares the copy that growing would make.
inline constexpr std::size_t kNoiseExpansion = 3;

// What each algorithm provides. A decoder fills all of `text`, which starts with any content.
using Encode = Bytes(const Codec& codec, ByteView text);
using Decode = void(const Codec& codec, ByteView stream, std::span<std::uint8_t> text);
// The most that the model takes, in either direction, for `size` bytes of text.
using ModelMemory = std::uint64_t(const Codec& codec, std::uint64_t size);

Encode encode_lz77;
Decode decode_lz77;
ModelMemory lz77_memory;
Encode encode_lzw;
Decode decode_lzw;
ModelMemory lzw_memory;
Encode encode_csd;
Decode decode_csd;
ModelMemory csd_memory;
Encode encode_lzfg;
Decode decode_lzfg;
ModelMemory lzfg_memory;
Encode encode_ppmc;
Decode decode_ppmc;
ModelMemory ppmc_memory;
Encode encode_vlppm;
Decode decode_vlppm;
ModelMemory vlppm_memory;
Encode encode_ppmii;
Decode decode_ppmii;
ModelMemory ppmii_memory;
Encode encode_ppmvc;
Decode decode_ppmvc;
ModelMemory ppmvc_memory;
Encode encode_blend;
Decode decode_blend;
ModelMemory blend_memory;

// These three go to the codec's own algorithm.
Encode encode;
Decode decode;
ModelMemory model_memory;

}  // namespace pmzip::optimized
