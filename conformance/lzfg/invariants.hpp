#pragma once

// What must hold of the reference's LZFG tries (spec/lzfg.md §2, §3) after every change to them.
// Each function names the first fault that it finds, and gives an empty string if there is none.
// Every check visits the whole model, so keep the text short or the window and pools tiny.

#include <cstdint>
#include <string>

#include "pmzip/codec.hpp"

namespace pmzip::reference::lzfg {
class Model;
}

namespace pmzip::conformance {

// `codec` is `lzfg` or `lzfg-pm`.
std::string check_lzfg_encoding(const Codec& codec, ByteView text);
// Takes any stream. To be rejected is no fault: the tries are checked as far as the decoder gets.
std::string check_lzfg_decoding(const Codec& codec, ByteView stream, std::uint64_t size);

// One state of the model. `text` is as much as is known. If `greedy`, as in an encoder, the arcs
// that leave a node must start with different bytes.
std::string check_lzfg_model(const reference::lzfg::Model& model, ByteView text, bool greedy);

}  // namespace pmzip::conformance
