// Variant H's loops with the carry-less coder.

#include "optimized/coders/carryless_coder_buffers.hpp"
#include "optimized/ppmdh/model.hpp"
#include "optimized/ppmii/loops.hpp"

namespace pmzip::optimized::ppmii {

template void encode_piece(ppmdh::Model&, carryless::Output&, ByteView);
template void encode_end_marker(ppmdh::Model&, carryless::Output&);
template void decode_piece(ppmdh::Model&, carryless::Input&, std::span<std::uint8_t>&);

}  // namespace pmzip::optimized::ppmii
