#include "algorithms.hpp"

namespace pmzip::optimized {

// Not written yet.
Bytes encode_lzfg(const Codec&, ByteView) { throw Error(ErrorCode::unsupported_codec); }
void decode_lzfg(const Codec&, ByteView, std::span<std::uint8_t>) {
  throw Error(ErrorCode::unsupported_codec);
}
std::uint64_t lzfg_memory(const Codec&, std::uint64_t) { return 0; }

}  // namespace pmzip::optimized
