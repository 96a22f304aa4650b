#include "cli/oracle/check/frames.hpp"

#include "cli/oracle/check/primed/frames.hpp"
#include "conformance/sample_text.hpp"

namespace pmzip::oracle {
namespace {

// A text whose payload is `saving` bytes shorter than it: noise, and then a run that makes up
// for what the noise costs.
std::optional<Bytes> text_that_saves(const Coding& coding, std::size_t saving) {
  const Coding bare = bare_coding(coding.codec, coding.sample);
  constexpr std::size_t kLongestNoise = 8;
  constexpr std::size_t kLongestText = 80;
  for (std::size_t noise = 0; noise <= kLongestNoise; ++noise) {
    Bytes text = conformance::sample_text(conformance::TextKind::random, noise);
    while (text.size() < kLongestText) {
      text.push_back('a');
      const std::size_t size = write_stream(bare, text).size() + saving;
      if (size == text.size()) return text;
      // Each try reads the sample, and a run that has saved too much only saves more.
      if (coding.sample && size < text.size()) break;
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

void add_to(std::vector<Trial>& trials, std::optional<Trial> trial, const std::string& origin) {
  if (trial) trials.emplace_back(std::move(*trial)).origin = origin;
}

void add_text_that_saves(std::vector<Trial>& trials, Role role, const Coding& base,
                         std::size_t saving) {
  const std::optional<Bytes> text = text_that_saves(base, saving);
  if (!text) return;
  add_to(trials, Trial::of_text(role, base, *text),
         "a text that coding makes hardly or no shorter");
}

void add_unusual_frames(std::vector<Trial>& trials, const Coding& base, const Bytes& prose) {
  if (base.sample) {
    for (CraftedFrame& frame : crafted_primed_frames(base)) {
      add_to(trials, Trial::of_stream(base, std::move(frame.bytes), prose.size()), frame.purpose);
    }
  } else {
    add_to(trials, Trial::of_stream(base, flushed_frame(base.codec, prose), prose.size()),
           "a flushed frame");
  }
  Bytes padded = write_stream(base, prose);
  padded.resize(padded.size() + 5);
  Bytes twice = padded;
  twice.insert(twice.end(), padded.begin(), padded.end());
  add_to(trials, Trial::of_stream(base, std::move(twice), 2 * prose.size()),
         "two frames, padded with zeros");
}

}  // namespace

std::vector<Trial> frame_trials(Role role, const TriedSettings& settings) {
  const Coding& base = settings.base();
  std::vector<Trial> trials;
  add_to(trials, Trial::of_text(role, base, {}), "the empty text");
  for (const std::size_t saving : {0, 1}) add_text_that_saves(trials, role, base, saving);
  const Bytes prose = conformance::sample_text(conformance::TextKind::prose, 1500);
  if (settings.varies_block_size()) {
    Coding coding = base;
    coding.block_size = 600;
    add_to(trials, Trial::of_text(role, coding, prose), "a text of three blocks");
  }
  if (role == Role::decoder) add_unusual_frames(trials, base, prose);
  return trials;
}

Bytes worth_coding(Bytes text, std::size_t cost, std::uint64_t max_size) {
  if (cost < text.size()) return text;
  const std::uint64_t size = text.size() + 2 * (cost - text.size()) + 300;
  if (size <= max_size) text.resize(size, ' ');
  return text;
}

}  // namespace pmzip::oracle
