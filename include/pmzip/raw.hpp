#pragma once

#include <cstdint>

#include "pmzip/bytes.hpp"
#include "pmzip/codec.hpp"

namespace pmzip {

/// The bare stream of a codec: no header, size or checksum. At most `kMaxRawSize` bytes of text.
PMZIP_API Bytes encode_raw(const Codec& codec, ByteView text);

/// Needs the codec and the size of the text, which the stream does not hold. A damaged stream
/// may be another valid one.
PMZIP_API Bytes decode_raw(const Codec& codec, ByteView stream, std::uint64_t size);

}  // namespace pmzip
