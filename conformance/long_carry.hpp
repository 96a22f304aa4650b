#pragma once

#include <string_view>

#include "pmzip/reference.hpp"

namespace pmzip::conformance {

// A stream lies just above a round number if many zeros follow its first bytes. The encoder comes
// to it from below, so it writes FF bytes and later carries through them.
inline Bytes text_with_long_carry(std::string_view codec) {
  Bytes stream{0x61, 0xB1, 0x0D};
  stream.resize(16, 0x00);
  stream.resize(200, 0x55);
  Bytes text;
  try {
    reference::decode_raw(Codec::parse(codec), stream, 80, text);
  } catch (const reference::Violation& violation) {
    if (violation.code() != ErrorCode::trailing_data) throw;
  }
  return text;
}

}  // namespace pmzip::conformance
