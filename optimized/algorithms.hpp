#pragma once

#include <cstdint>
#include <span>

#include "common/codec_list.hpp"
#include "optimized/support/checkpoints.hpp"
#include "pmzip/codec.hpp"

namespace pmzip::optimized {

// A decoder may read and write this many bytes past the end of `text`, to copy whole words.
inline constexpr std::size_t kTextSlack = 64;

// Noise makes the dictionary codecs' streams up to this many times as long as the text. Reserving
// it costs nothing while the pages are unused, and spares the copy that growing would make.
inline constexpr std::size_t kNoiseExpansion = 3;

// What each algorithm provides. A decoder fills all of `text`, which starts with any content.
using Encode = Bytes(const Codec& codec, ByteView text, Checkpoints& checkpoints);
using Decode = void(const Codec& codec, ByteView stream, std::span<std::uint8_t> text,
                    Checkpoints& checkpoints);
// The most that the model takes, in either direction, for `size` bytes of text.
using ModelMemory = std::uint64_t(const Codec& codec, std::uint64_t size);

#define PMZIP_DECLARE(number, name, algorithm, ...) \
  Encode encode_##algorithm;                        \
  Decode decode_##algorithm;                        \
  ModelMemory algorithm##_memory;
PMZIP_CODEC_LIST(PMZIP_DECLARE)
#undef PMZIP_DECLARE

}  // namespace pmzip::optimized
