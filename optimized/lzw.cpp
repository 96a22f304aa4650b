#include "algorithms.hpp"

namespace pmzip::optimized {

// Not written yet.
Bytes encode_lzw(const Codec&, ByteView) { throw Error(ErrorCode::unsupported_codec); }
void decode_lzw(const Codec&, ByteView, std::span<std::uint8_t>) {
  throw Error(ErrorCode::unsupported_codec);
}
std::uint64_t lzw_memory(const Codec&, std::uint64_t) { return 0; }

}  // namespace pmzip::optimized
