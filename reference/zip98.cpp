#include "pmzip/reference.hpp"

namespace pmzip::reference {

// Not written yet.
Bytes encode_zip98(const Codec&, ByteView, const StepListener&) {
  throw Error(ErrorCode::unsupported_codec);
}
void decode_zip98(ByteView, std::uint64_t, Bytes&, const StepListener&) {
  throw Error(ErrorCode::unsupported_codec);
}

}  // namespace pmzip::reference
