#include "algorithms.hpp"

namespace pmzip::reference {

// Not written yet.
Bytes encode_blend(const Codec&, ByteView, Trace&) { throw Error(ErrorCode::unsupported_codec); }
void decode_blend(const Codec&, ByteView, std::size_t, Bytes&, Trace&) {
  throw Error(ErrorCode::unsupported_codec);
}

}  // namespace pmzip::reference
