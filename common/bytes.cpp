#include "pmzip/bytes.hpp"

#include <algorithm>

#include "pmzip/error.hpp"

namespace pmzip {

Source source_of(ByteView bytes) {
  return [bytes](std::span<std::uint8_t> space) mutable {
    const std::size_t count = std::min(space.size(), bytes.size());
    std::copy_n(bytes.begin(), count, space.begin());
    bytes = bytes.subspan(count);
    return count;
  };
}

Sink sink_into(Bytes& bytes, std::uint64_t max_size) {
  return [&bytes, max_size](ByteView piece) {
    if (bytes.size() + piece.size() > max_size) {
      throw Error(ErrorCode::too_large, "the output is larger than " + format_size(max_size));
    }
    bytes.insert(bytes.end(), piece.begin(), piece.end());
  };
}

}  // namespace pmzip
