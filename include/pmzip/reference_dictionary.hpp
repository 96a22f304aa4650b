#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "pmzip/dictionary_id.hpp"
#include "pmzip/reference_frame.hpp"

/// Dictionaries in the reference engine, which reads the sample anew for each message.
namespace pmzip::reference {

/// What a model is primed with. The calls that take it throw `bad_codec` if the codec cannot be
/// primed, and `too_large` if the sample is above `kMaxSampleSize`.
struct Priming {
  Codec codec;
  ByteView sample;
  /// The header's, for the payload of a frame. It is 0 for a message on its own.
  std::uint64_t block_size = 0;
  /// If set, is called for each byte of the sample that the model reads, and may throw to stop it.
  std::function<void()> pause;
};

/// The listeners hear how the sample is arranged, but not how the model reads it. Offsets count
/// from the start of the text, so a step's context may reach back before 0.
PMZIP_API Bytes encode_message(const Priming& priming, ByteView text,
                               const StepListener& on_step = {}, const RuleListener& on_rule = {});
/// Throws `too_large` rather than decode more than `max_size` bytes.
PMZIP_API void decode_message(const Priming& priming, ByteView message, std::uint64_t max_size,
                              Bytes& text, const StepListener& on_step = {},
                              const RuleListener& on_rule = {});

/// Every rule that these two may report: those of priming, of the message coder and of the model.
PMZIP_API Rules message_rules(const CodecInfo& info);

/// The calls of the same names, for frames that name a dictionary.
namespace with_dictionary {

struct Hooks {
  /// Its `decode_block` gets only the blocks of frames without a dictionary.
  FrameHooks frame;
  /// Stands in for `decode_message` on the others, with the block's `text_size` as `max_size`.
  std::function<void(const Priming&, const BlockInfo&, ByteView payload, Bytes& text)> decode_block;
};

PMZIP_API void compress(const Source& text, const Sink& frame, ByteView sample, const Codec& codec,
                        std::uint64_t block_size, const RuleListener& on_rule = {});
PMZIP_API void decompress(const Source& frames, const Sink& text, ByteView sample,
                          const Hooks& hooks = {}, const RuleListener& on_rule = {});
PMZIP_API void decompress_first_frame(const Source& frames, const Sink& text, ByteView sample,
                                      const Hooks& hooks = {});

/// Every rule that these may report.
PMZIP_API Rules frame_rules();

}  // namespace with_dictionary

namespace with_hook {

/// Stands in for `encode_raw` or `encode_message` on each block, so as to trace it.
using EncodeBlock = std::function<Bytes(const FrameHeader&, ByteView text)>;

/// Writes a frame that names a dictionary if there is a sample, and a plain one if not.
PMZIP_API void compress(const Source& text, const Sink& frame, std::optional<ByteView> sample,
                        const Codec& codec, std::uint64_t block_size,
                        const EncodeBlock& encode_block, const RuleListener& on_rule = {});

}  // namespace with_hook
}  // namespace pmzip::reference
