// The calls for frames that name a dictionary. Salvage and listing have theirs in their own files.

#include "common/limits.hpp"
#include "common/priming.hpp"
#include "library/decoded_block.hpp"
#include "library/stream_state.hpp"

namespace pmzip {
namespace {

optimized::Header primed_header(const FrameHeader& header, const DictionaryId& id) {
  require_primable(header.codec.info());
  require_sample_size(id.size);
  return {header, id};
}

}  // namespace

Bytes with_dictionary::compress(ByteView text, const Dictionary& dictionary,
                                const CompressOptions& options) {
  Bytes frame;
  library::make_compressor(options, Control(), dictionary)->pump(text, sink_into(frame));
  return frame;
}

Bytes with_dictionary::decompress(ByteView frames, const Dictionary& dictionary,
                                  const DecompressOptions& options) {
  Bytes text;
  library::make_decompressor(options, Control(), dictionary)->pump(frames, sink_into(text));
  return text;
}

void with_dictionary::compress(const Source& text, const Sink& frame, const Dictionary& dictionary,
                               const CompressOptions& options, const Control& control) {
  library::make_compressor(options, control, dictionary)->pump(text, frame);
}

void with_dictionary::decompress(const Source& frames, const Sink& text,
                                 const Dictionary& dictionary, const DecompressOptions& options,
                                 const Control& control) {
  library::make_decompressor(options, control, dictionary)->pump(frames, text);
}

with_dictionary::Compressor::Compressor(const Dictionary& dictionary,
                                        const CompressOptions& options, const Control& control)
    : Stream(library::make_compressor(options, control, dictionary)) {}

with_dictionary::Decompressor::Decompressor(const Dictionary& dictionary,
                                            const DecompressOptions& options,
                                            const Control& control)
    : Stream(library::make_decompressor(options, control, dictionary)) {}

std::uint64_t with_dictionary::compression_memory(const FrameHeader& header,
                                                  std::uint64_t sample_size) {
  return library::encoding_memory(primed_header(header, {.size = sample_size}));
}

std::uint64_t with_dictionary::decompression_memory(const FrameHeader& header,
                                                    std::uint64_t sample_size) {
  return library::decoding_memory(primed_header(header, {.size = sample_size}));
}

Bytes with_dictionary::decompress_block(const FrameHeader& header, const DictionaryId& needed,
                                        const BlockInfo& block, ByteView payload,
                                        const Dictionary& dictionary) {
  require_block_size(header.block_size);
  return library::decode_alone({primed_header(header, needed), dictionary}, block, payload);
}

}  // namespace pmzip
