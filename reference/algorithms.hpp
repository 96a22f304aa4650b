#pragma once

#include <cstddef>

#include "common/codec_list.hpp"
#include "pmzip/codec.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference {

// What each algorithm provides. A decoder appends `size` bytes to an empty `text`.
using Encode = Bytes(const Codec& codec, ByteView text, Trace& trace);
using Decode = void(const Codec& codec, ByteView stream, std::size_t size, Bytes& text,
                    Trace& trace);
// The rules in its rules.hpp, and those of the parts that it builds on.
using ListRules = Rules();

#define PMZIP_DECLARE(number, name, algorithm, ...) \
  Encode encode_##algorithm;                        \
  Decode decode_##algorithm;                        \
  ListRules algorithm##_rules;
PMZIP_CODEC_LIST(PMZIP_DECLARE)
#undef PMZIP_DECLARE

}  // namespace pmzip::reference
