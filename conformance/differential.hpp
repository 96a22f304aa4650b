#pragma once

#include <optional>
#include <string>

#include "common/engine.hpp"
#include "pmzip/codec.hpp"

namespace pmzip::conformance {

// What a decoder makes of a stream: a text, or an error and no text.
struct Verdict {
  Bytes text;
  std::optional<ErrorCode> error;

  bool operator==(const Verdict&) const = default;
  std::string describe() const;
};

// `decode` returns the text or throws an Error.
template <class Decode>
Verdict verdict_of(Decode decode) {
  try {
    return {decode(), std::nullopt};
  } catch (const Error& error) {
    return {{}, error.code()};
  }
}

Bytes encode_raw(Engine engine, const Codec& codec, ByteView text);
Verdict decode_raw(Engine engine, const Codec& codec, ByteView stream, std::uint64_t size);
Bytes encode_zip98(Engine engine, const Codec& codec, ByteView text);
Verdict decode_zip98(Engine engine, ByteView stream, std::uint64_t max_size = kMaxRawSize);
Bytes compress(Engine engine, const Codec& codec, std::uint64_t block_size, ByteView text);
Verdict decompress(Engine engine, ByteView frames);

// These two say what went wrong, and give an empty string if nothing did.

// Both encoders must give the same stream, and both decoders the text back.
std::string compare_encoders(const Codec& codec, ByteView text);
// Both decoders must reach the same verdict.
std::string compare_decoders(const Codec& codec, ByteView stream, std::uint64_t size);

}  // namespace pmzip::conformance
