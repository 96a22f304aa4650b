#include "pmzip/zip98.hpp"

namespace pmzip {

// Not written yet.
void encode_zip98(const Codec&, const Source&, const Sink&) {
  throw Error(ErrorCode::unsupported_codec);
}
void decode_zip98(const Source&, const Sink&, std::uint64_t) {
  throw Error(ErrorCode::unsupported_codec);
}

}  // namespace pmzip
