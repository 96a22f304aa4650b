#pragma once

#include <cstdint>
#include <functional>

#include "pmzip/frame.hpp"
#include "pmzip/reference.hpp"

/// The pmz frame in the reference engine: one block at a time, on one thread.
namespace pmzip::reference {

PMZIP_API void compress(const Source& text, const Sink& frame, const Codec& codec,
                        std::uint64_t block_size);

struct FrameHooks {
  /// Sees each header before its blocks are read, and may throw to refuse the frame.
  std::function<void(const FrameHeader&)> on_header;
  /// Stands in for `decode_raw` on each block that is not stored, so as to trace it.
  std::function<void(const Codec&, const BlockInfo&, ByteView payload, Bytes& text)> decode_block;
};

/// Decodes every frame in `frames`, and throws a `Violation` at the first fault.
PMZIP_API void decompress(const Source& frames, const Sink& text, const FrameHooks& hooks = {});
/// Decodes the first frame, and ignores whatever follows it.
PMZIP_API void decompress_first_frame(const Source& frames, const Sink& text,
                                      const FrameHooks& hooks = {});

/// The same as `compress` and `decompress`, which also report each of `frame_rules()` as it is
/// applied. The rules of a block's codec are not among them: `FrameHooks::decode_block` gets those.
namespace with_rules {

PMZIP_API void compress(const Source& text, const Sink& frame, const Codec& codec,
                        std::uint64_t block_size, const RuleListener& on_rule);
PMZIP_API void decompress(const Source& frames, const Sink& text, const FrameHooks& hooks,
                          const RuleListener& on_rule);

}  // namespace with_rules
}  // namespace pmzip::reference
