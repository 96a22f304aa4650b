#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/codec_list.hpp"
#include "common/format.hpp"
#include "pmzip/codec.hpp"

namespace pmzip::conformance {

// A stream, and what a decoder must make of it.
struct Vector {
  // Unique: "good-", "bad-" or "unsupported-", then the codec or "frame", then the case.
  std::string name;
  // How the stream was made and what it shows, in a sentence or two.
  std::string recipe;
  Format format = Format::raw;
  Codec codec;
  Bytes stream;
  // What a good stream decodes to.
  Bytes text;
  // The size that a decoder of a raw stream is given.
  std::uint64_t size = 0;
  // Whether an encoder must make exactly `stream` of `text`; a frame then has at most one block.
  bool canonical = false;
  // Why the stream is rejected, and by which section of the spec.
  std::optional<ErrorCode> error;
  std::string section;
};

using Vectors = std::vector<Vector>;

// Raw vectors, named "<kind>-<codec's name>-<label>". `codec` is as a user types it.
Vector encoded(std::string_view codec, std::string_view label, ByteView text,
               std::string_view recipe);
// A valid stream that the encoder never emits.
Vector accepted(std::string_view codec, std::string_view label, Bytes stream, ByteView text,
                std::string_view recipe);
Vector rejected(std::string_view codec, std::string_view label, Bytes stream, std::uint64_t size,
                ErrorCode error, std::string_view section, std::string_view recipe);

// Packs "0110 1" into bytes, padded with zeros. Spaces are for the reader.
Bytes from_bits(std::string_view bits);

// The vectors crafted for each spec, in conformance/ALGORITHM/recipes.cpp.
#define PMZIP_DECLARE(number, name, algorithm, ...) Vectors algorithm##_vectors();
PMZIP_CODEC_LIST(PMZIP_DECLARE)
#undef PMZIP_DECLARE
Vectors frame_vectors();

// A codec's crafted vectors, and the plain, cut and overlong streams that every codec has.
Vectors codec_vectors(const CodecInfo& info);
// The frame's and every codec's.
Vectors all_vectors();

}  // namespace pmzip::conformance
