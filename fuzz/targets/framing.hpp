#pragma once

#include <memory>
#include <optional>

#include "conformance/differential.hpp"
#include "fuzz/kit/input.hpp"
#include "pmzip/dictionary.hpp"
#include "pmzip/range.hpp"
#include "pmzip/rules.hpp"

namespace pmzip::fuzz {

// A codec and perhaps a dictionary, with the calls on frames that differ by that.
class Framing {
 public:
  // The first byte is below this for frames without a dictionary, and the codec's settings follow.
  // With one, the settings are followed by the sample's size and the sample.
  static constexpr std::uint8_t kFirstWithDictionary = 160;

  explicit Framing(Input& input);

  const Codec& codec() const { return codec_; }
  // All calls share it, so each of them meets the models that the others have used.
  const std::optional<Dictionary>& dictionary() const { return dictionary_; }

  Bytes compress(Engine engine, std::uint64_t block_size, ByteView text,
                 const reference::RuleListener& on_rule = {}) const;
  conformance::Verdict decompress(Engine engine, ByteView frames) const;
  // `text` keeps the blocks that came before a fault.
  conformance::Verdict decompress_by_reference(ByteView frames, Bytes& text,
                                               const reference::RuleListener& on_rule) const;
  // Gives the number of losses.
  std::uint64_t salvage(ByteView frames, Bytes& text, const DecompressOptions& options) const;

  std::unique_ptr<Stream> compressor(std::uint64_t block_size, unsigned threads) const;
  std::unique_ptr<Stream> decompressor(unsigned threads) const;
  RangeReader range_reader(SourceAt frames, unsigned threads = 1) const;

 private:
  Framing(Input& input, std::uint64_t first);

  Codec codec_;
  std::optional<Dictionary> dictionary_;
};

// The part of the text that a range asks for.
ByteView range_of(ByteView text, std::uint64_t offset, std::uint64_t size);

}  // namespace pmzip::fuzz
