#include "fuzz/targets/framing.hpp"

#include <algorithm>

#include "pmzip/reference_dictionary.hpp"

namespace pmzip::fuzz {
namespace {

using conformance::Verdict;
using conformance::verdict_of;

// It goes by the codecs' numbers, so that a new codec leaves the corpus's meaning nearly as it was.
const CodecInfo& codec_chosen_by(std::uint64_t choice) {
  const auto info = std::ranges::find(codecs(), choice % 32, &CodecInfo::number);
  return info != codecs().end() ? *info : codecs()[choice % 8];
}

Codec primable_codec(Input& input, bool is_blend) {
  const Codec codec = input.settings_for(Codec::parse(is_blend ? "blend" : "ppmii").info());
  // The reference sets up a model for each block.
  return with_memory_at_most(codec, 64 * kKiB);
}

}  // namespace

Framing::Framing(Input& input) : Framing(input, input.number(1)) {}

Framing::Framing(Input& input, std::uint64_t first)
    : codec_(first < kFirstWithDictionary ? input.settings_for(codec_chosen_by(first))
                                          : primable_codec(input, first % 2 == 1)) {
  if (first < kFirstWithDictionary) return;
  const ByteView sample = input.take(input.number(1));
  dictionary_ =
      (first & 2) != 0 ? Dictionary(sample, codec_) : Dictionary::deferred(sample, codec_);
}

Bytes Framing::compress(Engine engine, std::uint64_t block_size, ByteView text,
                        const reference::RuleListener& on_rule) const {
  if (engine == Engine::optimized) {
    const CompressOptions options{.codec = codec_, .block_size = block_size};
    return dictionary_ ? with_dictionary::compress(text, *dictionary_, options)
                       : pmzip::compress(text, options);
  }
  Bytes frame;
  if (dictionary_) {
    reference::with_dictionary::compress(source_of(text), sink_into(frame), dictionary_->sample(),
                                         codec_, block_size, on_rule);
  } else {
    reference::with_rules::compress(source_of(text), sink_into(frame), codec_, block_size, on_rule);
  }
  return frame;
}

Verdict Framing::decompress(Engine engine, ByteView frames) const {
  Bytes text;
  if (engine == Engine::reference) return decompress_by_reference(frames, text, {});
  return verdict_of([&] {
    return dictionary_ ? with_dictionary::decompress(frames, *dictionary_)
                       : pmzip::decompress(frames);
  });
}

Verdict Framing::decompress_by_reference(ByteView frames, Bytes& text,
                                         const reference::RuleListener& on_rule) const {
  return verdict_of([&] {
    if (dictionary_) {
      reference::with_dictionary::decompress(source_of(frames), sink_into(text),
                                             dictionary_->sample(), {}, on_rule);
    } else {
      reference::with_rules::decompress(source_of(frames), sink_into(text), {}, on_rule);
    }
    return text;
  });
}

std::uint64_t Framing::salvage(ByteView frames, Bytes& text,
                               const DecompressOptions& options) const {
  if (!dictionary_) return pmzip::salvage(source_of(frames), sink_into(text), {}, options);
  return with_dictionary::salvage(source_of(frames), sink_into(text), {}, *dictionary_, options);
}

std::unique_ptr<Stream> Framing::compressor(std::uint64_t block_size, unsigned threads) const {
  const CompressOptions options{.codec = codec_, .block_size = block_size, .threads = threads};
  if (!dictionary_) return std::make_unique<Compressor>(options);
  return std::make_unique<with_dictionary::Compressor>(*dictionary_, options);
}

std::unique_ptr<Stream> Framing::decompressor(unsigned threads) const {
  const DecompressOptions options{.threads = threads};
  if (!dictionary_) return std::make_unique<Decompressor>(options);
  return std::make_unique<with_dictionary::Decompressor>(*dictionary_, options);
}

RangeReader Framing::range_reader(SourceAt frames, unsigned threads) const {
  const DecompressOptions options{.threads = threads};
  if (!dictionary_) return RangeReader(std::move(frames), options);
  return {std::move(frames), options, Control(), *dictionary_};
}

ByteView range_of(ByteView text, std::uint64_t offset, std::uint64_t size) {
  const ByteView rest = text.subspan(std::min<std::uint64_t>(offset, text.size()));
  return rest.first(std::min<std::uint64_t>(size, rest.size()));
}

}  // namespace pmzip::fuzz
