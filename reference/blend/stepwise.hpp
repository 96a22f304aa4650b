#pragma once

// The model a byte at a time, for a caller that brings its own coder.

#include <cstddef>
#include <cstdint>
#include <functional>

#include "pmzip/codec.hpp"
#include "reference/blend/speller.hpp"

namespace pmzip::reference::blend {

// Codes the byte that follows `text`, and gives it. Its steps count their offsets from `origin`.
using CodeByte = std::function<std::uint8_t(ByteView text, std::size_t origin)>;

// `size` is that of §2.2.
CodeByte stepwise_model(const Codec& codec, std::size_t size, Ask ask, Trace& trace);

}  // namespace pmzip::reference::blend
