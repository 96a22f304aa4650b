#include "cli/oracle/check/frames.hpp"

#include "conformance/sample_text.hpp"
#include "pmzip/reference.hpp"

namespace pmzip::oracle {
namespace {

// A text whose raw stream is `saving` bytes shorter than it: noise, and then a run that makes up
// for what the noise costs.
std::optional<Bytes> text_that_saves(const Codec& codec, std::size_t saving) {
  constexpr std::size_t kLongestNoise = 8;
  constexpr std::size_t kLongestText = 80;
  for (std::size_t noise = 0; noise <= kLongestNoise; ++noise) {
    Bytes text = conformance::sample_text(conformance::TextKind::random, noise);
    while (text.size() < kLongestText) {
      text.push_back('a');
      if (reference::encode_raw(codec, text).size() + saving == text.size()) return text;
    }
  }
  return std::nullopt;
}

// Only a stream that was flushed has a short block before another.
Bytes flushed_frame(const Codec& codec, ByteView text) {
  // A block never grows, so this is room enough for each call to finish.
  Bytes frame(text.size() + kKiB);
  Compressor compressor({.codec = codec, .block_size = text.size()});
  const std::size_t half = text.size() / 2;
  std::size_t size = compressor.process(text.first(half), frame, Action::flush).produced;
  size += compressor.process(text.subspan(half), std::span(frame).subspan(size), Action::finish)
              .produced;
  frame.resize(size);
  return frame;
}

}  // namespace

std::vector<Trial> frame_trials(Role role, const TriedSettings& settings) {
  const Coding& base = settings.base();
  std::vector<Trial> trials;
  const auto add = [&](std::optional<Trial> trial, const char* origin) {
    if (trial) trials.emplace_back(std::move(*trial)).origin = origin;
  };
  add(Trial::of_text(role, base, {}), "the empty text");
  for (const std::size_t saving : {0, 1}) {
    if (const std::optional<Bytes> text = text_that_saves(base.codec, saving)) {
      add(Trial::of_text(role, base, *text), "a text that coding makes hardly or no shorter");
    }
  }
  const Bytes prose = conformance::sample_text(conformance::TextKind::prose, 1500);
  if (settings.varies_block_size()) {
    add(Trial::of_text(role, {base.format, base.codec, 600}, prose), "a text of three blocks");
  }
  if (role == Role::encoder) return trials;

  add(Trial::of_stream(base, flushed_frame(base.codec, prose), prose.size()), "a flushed frame");
  Bytes padded = write_stream(base, prose);
  padded.resize(padded.size() + 5);
  Bytes twice = padded;
  twice.insert(twice.end(), padded.begin(), padded.end());
  add(Trial::of_stream(base, std::move(twice), 2 * prose.size()), "two frames, padded with zeros");
  return trials;
}

}  // namespace pmzip::oracle
