#include "algorithms.hpp"

namespace pmzip::reference {

// Not written yet.
Bytes encode_vlppm(const Codec&, ByteView, Trace&) { throw Error(ErrorCode::unsupported_codec); }
void decode_vlppm(const Codec&, ByteView, std::size_t, Bytes&, Trace&) {
  throw Error(ErrorCode::unsupported_codec);
}

}  // namespace pmzip::reference
