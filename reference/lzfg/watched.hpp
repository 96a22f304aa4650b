#pragma once

// The codec with its model on view, for tests and fuzzers that check the tries.

#include <cstddef>

#include "reference/lzfg/model.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::lzfg {

Bytes encode(const Codec& codec, ByteView text, Trace& trace, const Watcher& watcher);
// Whenever `watcher` is called, `text` holds all that has been decoded.
void decode(const Codec& codec, ByteView stream, std::size_t size, Bytes& text, Trace& trace,
            const Watcher& watcher);

}  // namespace pmzip::reference::lzfg
