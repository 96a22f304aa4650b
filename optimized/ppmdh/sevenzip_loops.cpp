// Variant H's loops with the 7z coder.

#include "optimized/coders/sevenzip_coder_buffers.hpp"
#include "optimized/ppmdh/model.hpp"
#include "optimized/ppmii/loops.hpp"

namespace pmzip::optimized::ppmii {

template void encode_piece(ppmdh::Model&, sevenzip::Output&, ByteView);
template void decode_piece(ppmdh::Model&, sevenzip::Input&, std::span<std::uint8_t>&);

}  // namespace pmzip::optimized::ppmii
