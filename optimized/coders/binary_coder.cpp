#include "optimized/coders/binary_coder.hpp"

namespace pmzip::optimized::binary_coder {

void append(Bytes& stream, std::uint64_t byte) {
  if (byte > 0xFF) {
    // The interval lies inside the first one, so some byte takes the carry.
    auto earlier = stream.rbegin();
    while (++*earlier == 0) ++earlier;
  }
  stream.push_back(static_cast<std::uint8_t>(byte));
}

void Decoder::reject(ErrorCode code) { throw Error(code); }

}  // namespace pmzip::optimized::binary_coder
