#include "algorithms.hpp"

namespace pmzip::reference {

// Not written yet.
Bytes encode_lz77(const Codec&, ByteView, Trace&) { throw Error(ErrorCode::unsupported_codec); }
void decode_lz77(const Codec&, ByteView, std::size_t, Bytes&, Trace&) {
  throw Error(ErrorCode::unsupported_codec);
}

}  // namespace pmzip::reference
