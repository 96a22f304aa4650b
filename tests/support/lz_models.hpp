#pragma once

// Encoders for lz77, lzw and csd that search exactly as the specs define, however slow that is.
// They can also choose at random among the valid phrases, to make streams that no encoder emits.

#include "conformance/generators.hpp"
#include "pmzip/codec.hpp"

namespace pmzip::test {

// Makes the encoder's choices if `random` is null.
using Model = Bytes(const Codec& codec, ByteView text, conformance::Random* random);

Model lz77_model;  // lz77-variants too
Model lzw_model;   // csd too

// Over generated settings and texts, through both engines.
void expect_encoders_follow(Model* model, std::string_view codec_name);
void expect_decoders_accept_any_choices(Model* model, std::string_view codec_name);

}  // namespace pmzip::test
