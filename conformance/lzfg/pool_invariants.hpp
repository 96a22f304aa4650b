#pragma once

// What must hold of the optimized engine's LZFG tries, and of the pools and hash tables that they
// live in, after every step. Each function names the first fault that it finds, and gives an empty
// string if there is none. Every check visits the whole model, so keep the text short or the window
// and pools tiny.

#include <cstdint>
#include <string>

#include "optimized/lzfg/model.hpp"
#include "pmzip/codec.hpp"

namespace pmzip::conformance {

// `codec` is `lzfg` or `lzfg-pm`.
std::string check_lzfg_pool_encoding(const Codec& codec, ByteView text);
// Takes any stream. To be rejected is no fault: the tries are checked as far as the decoder gets.
std::string check_lzfg_pool_decoding(const Codec& codec, ByteView stream, std::uint64_t size);

using LzfgPmEncoderModel = optimized::lzfg::Model<optimized::lzfg::Direction::encode, true>;

// One state of a model, of whose text `known` bytes are known.
std::string check_lzfg_pools(const Codec& codec, const LzfgPmEncoderModel& model,
                             std::size_t known);

}  // namespace pmzip::conformance
