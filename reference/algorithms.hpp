#pragma once

#include <cstddef>

#include "pmzip/codec.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference {

// What each algorithm provides. A decoder appends `size` bytes to an empty `text`.
using Encode = Bytes(const Codec& codec, ByteView text, Trace& trace);
using Decode = void(const Codec& codec, ByteView stream, std::size_t size, Bytes& text,
                    Trace& trace);

Encode encode_lz77;
Decode decode_lz77;
Encode encode_lzw;
Decode decode_lzw;
Encode encode_csd;
Decode decode_csd;
Encode encode_lzfg;
Decode decode_lzfg;
Encode encode_ppmc;
Decode decode_ppmc;
Encode encode_vlppm;
Decode decode_vlppm;
Encode encode_ppmii;
Decode decode_ppmii;
Encode encode_ppmvc;
Decode decode_ppmvc;
Encode encode_blend;
Decode decode_blend;

}  // namespace pmzip::reference
