#include "cli/oracle/check/primed/cases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>

#include "cli/oracle/check/frames.hpp"
#include "cli/oracle/check/primed/endings.hpp"
#include "cli/oracle/check/primed/frames.hpp"
#include "conformance/cases/general_texts.hpp"
#include "conformance/priming/records.hpp"
#include "conformance/priming/samples.hpp"
#include "conformance/priming/vectors.hpp"
#include "conformance/sample_text.hpp"

namespace pmzip::oracle {
namespace {

using conformance::probe_of;

constexpr std::size_t kShortProbe = 90;
constexpr std::size_t kLongProbe = 1500;

Bytes mixed_text(std::uint32_t size, std::uint8_t seed) {
  return text_of(conformance::mixed_recipe(size, seed));
}

// Any start of such a text is its own primer.
Bytes as_one_line(Bytes text) {
  std::ranges::replace(text, '\n', ' ');
  return text;
}

}  // namespace

PrimedCases::PrimedCases(Role role, const TriedSettings& settings, const Campaign& campaign,
                         Offer offer)
    : role_(role),
      settings_(settings),
      campaign_(campaign),
      offer_(std::move(offer)),
      is_frame_(settings.base().format == Format::pmz) {}

Coding PrimedCases::coding_of(const Codec& codec, ByteView sample) const {
  Coding coding = settings_.base();
  coding.codec = settings_.scope().adapted(codec);
  if (settings_.varies_sample()) coding.sample = share_sample(sample);
  return coding;
}

Codec PrimedCases::with_setting(const Codec& codec, std::string_view key,
                                std::uint64_t value) const {
  const auto settings = codec.info().settings;
  const auto index = std::ranges::find(settings, key, &SettingInfo::key) - settings.begin();
  return settings_.scope().adapted(conformance::with_value(codec, index, value));
}

bool PrimedCases::allows(std::uint64_t size) {
  needs_longer_text_ |= size > campaign_.fill_size;
  return size <= campaign_.fill_size;
}

bool PrimedCases::try_text(const Coding& coding, Bytes text, std::string origin,
                           Trial::Source source) {
  if (is_frame_) {
    const std::size_t cost = write_stream(bare_coding(coding.codec, coding.sample), text).size();
    text = worth_coding(std::move(text), cost, kMaxRawSize);
  }
  return offer_(Trial::of_text(role_, coding, std::move(text), settings_.scope().rules()), source,
                std::move(origin));
}

bool PrimedCases::try_short_cases() {
  return try_primers() && try_limits() && try_endings() && try_vectors();
}

bool PrimedCases::try_long_cases() {
  const bool is_blend = settings_.base().codec.name() == "blend";
  return (is_blend ? try_table_sizes() : try_full_models()) && try_raw_vectors();
}

// Some of a model's rules are reached only by a text that was steered for its raw vector.
bool PrimedCases::try_raw_vectors() {
  if (!allows(kLongProbe)) return true;
  for (conformance::Vector& vector : conformance::codec_vectors(settings_.base().codec.info())) {
    if (!vector.canonical || vector.format != Format::raw || !allows(vector.text.size())) continue;
    Codec codec = vector.codec;
    if (codec.name() == "blend") {
      // The steering holds only in tables as small as those of the raw stream: spec/blend.md §2.2.
      const std::uint64_t tables =
          32 * std::bit_ceil(std::max<std::uint64_t>(vector.text.size(), kKiB));
      codec = with_setting(codec, "memory", std::min(codec.get("memory"), tables));
    }
    const std::string origin = "the text of the vector " + vector.name;
    if (!try_text(coding_of(codec, {}), std::move(vector.text), origin)) return false;
  }
  return true;
}

bool PrimedCases::try_vectors() {
  const Coding& base = settings_.base();
  for (const conformance::PrimedVector& vector : conformance::primed_vectors()) {
    if (vector.is_frame() != is_frame_ || vector.codec.name() != base.codec.name()) continue;
    if ((role_ == Role::encoder && !vector.canonical) || (campaign_.good_only && vector.error)) {
      continue;
    }
    // Its first frame is of another codec, which the decoder need not know.
    if (vector.name == "good-priming-frame-both-versions") continue;
    Coding coding = coding_of(vector.codec, vector.sample);
    if (settings_.varies_limit()) coding.limit = vector.size;
    const bool lacks_limit = vector.error == ErrorCode::too_large && !coding.limit;
    if (coding.codec != vector.codec || *coding.sample != vector.sample || lacks_limit) {
      ++vectors_left_out_;
      const std::string origin = "the text of the vector " + vector.name;
      if (vector.canonical && !try_text(coding, vector.text, origin)) return false;
      continue;
    }
    Trial trial{role_, coding, vector.text, vector.stream, vector.size, vector.canonical};
    if (vector.error) trial.fault = {*vector.error, vector.section};
    const std::string origin = fmt::format("the vector {} ({})", vector.name, vector.recipe);
    if (!offer_(std::move(trial), Trial::Source::vector, origin)) return false;
  }
  return true;
}

bool PrimedCases::try_primers() {
  const Coding& base = settings_.base();
  if (!settings_.varies_sample()) {
    return try_text(base, probe_of(*base.sample, kShortProbe), "a text like the sample");
  }
  return std::ranges::all_of(conformance::crafted_samples(), [&](const auto& sample) {
    return try_text(coding_of(base.codec, sample.bytes), probe_of(sample.bytes, kShortProbe),
                    fmt::format("a sample that {}", sample.purpose));
  });
}

bool PrimedCases::try_limits() {
  if (!settings_.varies_limit()) return true;
  // The size of a text, and the limit.
  constexpr auto kCases = std::to_array<std::array<std::uint64_t, 2>>(
      {{1, 1}, {1, 0}, {0, 0}, {2, 1}, {300, 300}, {300, 299}, {300, 100}, {300, kMaxRawSize}});
  for (const auto& [size, limit] : kCases) {
    Coding coding = settings_.base();
    coding.limit = limit;
    const Bytes message = write_stream(coding, conformance::log_text(size, 1000));
    const std::string origin =
        fmt::format("a text of {}, with a limit of {}", counted(size, "byte"), limit);
    std::optional<Trial> trial = Trial::of_stream(coding, message, size);
    if (trial && !offer_(std::move(*trial), Trial::Source::rule_case, origin)) return false;
  }
  return true;
}

bool PrimedCases::try_endings() {
  // Many are tried on the reference, which sets up a small model more quickly.
  const Codec codec = with_setting(settings_.base().codec, "memory", 16 * kKiB);
  const Coding coding = coding_of(codec, conformance::log_text(100));
  for (Ending& ending : find_endings(bare_coding(codec, coding.sample), campaign_.fill_size)) {
    std::optional<Trial> trial;
    if (ending.text) {
      trial = Trial::of_text(role_, coding, std::move(*ending.text));
    } else if (role_ == Role::decoder) {
      const Bytes stream = is_frame_ ? frame_around(coding, ending.message) : ending.message;
      trial = Trial::of_stream(coding, stream, kLongestEndingText);
    }
    if (trial && !offer_(std::move(*trial), Trial::Source::rule_case, ending.purpose)) return false;
  }
  return true;
}

bool PrimedCases::try_as_sample(const conformance::ChosenCase& chosen) {
  if (!settings_.varies_sample() || chosen.encoded.text.size() >= kMaxSampleSize) return true;
  // A line feed at its end keeps it in order.
  Bytes sample = chosen.encoded.text;
  sample.push_back('\n');
  const std::size_t size = std::clamp(sample.size() / 2, kShortProbe, kLongProbe);
  return try_text(coding_of(chosen.encoded.codec, sample), probe_of(sample, size),
                  chosen.name + ", as the sample");
}

// spec/priming.md §2. The size of a table shows only where keys meet in it, so the texts are
// varied.
bool PrimedCases::try_table_sizes() {
  constexpr std::uint32_t kLeastSize = 65536;
  const Codec codec = with_setting(settings_.base().codec, "effort", 1);
  for (const std::uint32_t size :
       {kLeastSize / 8, kLeastSize / 2, kLeastSize / 2 + 1, kLeastSize + 1}) {
    if (!settings_.varies_sample() || !allows(size)) break;
    const Bytes sample = mixed_text(size, 1);
    const std::string origin = fmt::format("a sample of {} bytes", size);
    if (!try_text(coding_of(codec, sample), probe_of(sample, kLongProbe), origin)) return false;
  }
  if (!is_frame_) return true;
  Coding coding = coding_of(codec, conformance::log_text(100));
  for (const std::uint32_t size : {kLeastSize, kLeastSize + 1}) {
    if (!allows(size)) break;
    // The second block has the tables of the first, although it is short.
    const std::uint32_t more = settings_.varies_block_size() ? kLeastSize / 4 : 0;
    if (more > 0) coding.block_size = size;
    const std::string origin = fmt::format("a frame whose largest block has {} bytes", size);
    if (!try_text(coding, mixed_text(size + more, 2), origin)) return false;
  }
  return true;
}

// spec/priming.md §3. The gap shrinks by units of 12 bytes, so it can be just a sixteenth of 2304
// or of 3072 bytes, and miss that of 2320 by one. 2319 is rounded down, to 2316.
bool PrimedCases::try_full_models() {
  if (!settings_.varies_sample()) return true;
  constexpr auto kMemories =
      std::to_array<std::uint64_t>({2048, 2304, 2319, 2320, 3072, 3088, 16 * kKiB, 64 * kKiB});
  std::vector<Codec> tried;
  for (const std::uint64_t wanted : kMemories) {
    const Codec codec = with_setting(with_setting(settings_.base().codec, "memory", wanted),
                                     "restore", tried.size() % 2);
    if (std::ranges::count(tried, codec) > 0) continue;
    tried.push_back(codec);
    // No text takes as much as 40 bytes of memory for each of its own.
    const std::uint64_t memory = codec.get("memory");
    if (!allows(memory / 40)) continue;
    const auto size = static_cast<std::uint32_t>(std::min(memory, campaign_.fill_size));
    const bool is_small = memory < 4 * kKiB;
    const bool with_long_texts = tried.size() <= 2 || !is_small;
    const Bytes varied = as_one_line(text_of(conformance::filling_recipe(size, 1)));
    if (!try_longest_primer(codec, varied, with_long_texts)) return false;
    if (!is_small) continue;
    // Prose takes a unit or two at a time. A text that repeats nothing takes only history.
    const Codec low = with_setting(codec, "order", 2);
    const Bytes prose = as_one_line(conformance::sample_text(conformance::TextKind::prose, size));
    const Bytes ramp = text_of(conformance::parse_recipe("ramp(255,first=11,values=255)"));
    if (!try_longest_primer(low, prose, false) || !try_longest_primer(low, ramp, false))
      return false;
  }
  return true;
}

bool PrimedCases::try_longest_primer(const Codec& codec, ByteView line, bool with_long_texts) {
  const std::optional<std::size_t> longest = conformance::longest_primer(codec, line);
  if (!longest) {
    needs_longer_text_ |= line.size() == campaign_.fill_size;
    return true;
  }
  const auto try_sample = [&](ByteView sample, const char* origin) {
    return try_text(coding_of(codec, sample), probe_of(sample, kShortProbe), origin);
  };
  if (!try_sample(line.first(*longest), "a sample that just fits the model") ||
      !try_sample(line.first(*longest + 1), "a sample that is one byte too long for the model")) {
    return false;
  }
  if (!with_long_texts) return true;

  // After memory has been full there is room again. The last line is moved before any halving.
  for (const std::size_t size : {(*longest + *longest / 2) | 1, 5 * *longest + 3}) {
    if (!allows(size) || size > kMaxSampleSize) break;
    Bytes sample = text_of(conformance::filling_recipe(static_cast<std::uint32_t>(size), 1));
    constexpr std::string_view kLastLine = "\nthe last line";
    if (size > kLastLine.size()) std::ranges::copy(kLastLine, &sample[size - kLastLine.size()]);
    if (!try_sample(sample, "a sample that is far too long for the model")) return false;
  }
  // Each block must start from the sample again, although the last one made the model forget it.
  Coding coding = coding_of(codec, line.first(*longest));
  const std::size_t size = *longest / 2 + kLongProbe;
  Bytes text = probe_of(*coding.sample, size);
  if (settings_.varies_block_size()) {
    coding.block_size = size;
    sink_into(text)(probe_of(*coding.sample, size / 2));
  }
  return !allows(size) || try_text(coding, std::move(text), "a text that fills a primed model");
}

bool PrimedCases::try_samples() {
  for (const auto& [name, sample] : campaign_.samples) {
    Coding coding = settings_.base();
    coding.sample = sample;
    std::vector<Codec> codecs{coding.codec};
    const std::uint64_t least = 2 * kKiB;
    const Codec full =
        with_setting(coding.codec, "memory", std::max<std::uint64_t>(sample->size(), least));
    if (full != coding.codec) codecs.push_back(full);
    for (const Codec& codec : codecs) {
      coding.codec = codec;
      for (const std::size_t size : {kShortProbe, kLongProbe}) {
        const std::string origin = "the dictionary " + name;
        if (!try_text(coding, probe_of(*sample, size), origin, Trial::Source::sample)) return false;
      }
    }
  }
  return true;
}

std::optional<std::string> PrimedCases::why_unreached(const reference::Rule& rule) const {
  if (!rule.name.starts_with("priming.")) return std::nullopt;
  if (rule.section == "priming 4.3") {
    if (is_frame_ || settings_.varies_limit()) return std::nullopt;
    return "the command has no {limit}";
  }
  if (!settings_.varies_sample() && rule.name != "priming.tables_by_block") {
    return "the command has no {dictionary}";
  }
  if (!needs_longer_text_) return std::nullopt;
  return fmt::format("it needs a longer text than --fill-size {} allows",
                     format_size(campaign_.fill_size));
}

}  // namespace pmzip::oracle
