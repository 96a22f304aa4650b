#include "cli/oracle/check/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "common/text.hpp"

namespace pmzip::oracle {
namespace {

using conformance::Random;
using conformance::Vector;

bool is_named(std::string_view codec, std::string_view key) {
  const std::string typed = lowercase(codec);
  return typed.find(fmt::format(":{}=", key)) != std::string::npos ||
         typed.find(fmt::format(",{}=", key)) != std::string::npos;
}

Trial trial_of(const Vector& vector, Role role) {
  Trial trial{role,        {vector.format, vector.codec},
              vector.text, vector.stream,
              vector.size, vector.canonical};
  if (vector.error) trial.fault = {*vector.error, vector.section};
  trial.origin = fmt::format("the vector {} ({})", vector.name, vector.recipe);
  return trial;
}

// Most texts are short, so that a slow implementation gets through many. Every fifth is long, to
// reach thresholds at their usual values.
Bytes text_of_case(std::uint64_t number, std::uint64_t max_size, Random& random) {
  using conformance::kTextKinds;
  constexpr std::uint64_t kShort = 400;
  const std::uint64_t size = number % 5 == 0 ? random.between(max_size / 2, max_size)
                                             : random.between(0, std::min(max_size, kShort));
  return generate_text(kTextKinds[number / 10 % kTextKinds.size()], size, random);
}

std::pair<Bytes, std::string_view> damaged(Bytes stream, Random& random) {
  const std::uint64_t way = random.below(4);
  if (way == 0 && !stream.empty()) {
    stream.pop_back();
    return {std::move(stream), "without its last byte"};
  }
  return {conformance::damage(std::move(stream), random), "damaged"};
}

}  // namespace

Plan::Plan(const Subject& subject, std::string_view codec, Format format, bool exact)
    : role_(subject.role), base_{format, Codec::parse(codec)} {
  // The reference refuses a codec that the format cannot hold.
  write_stream(base_, {});
  const bool told_by_stream = role_ == Role::decoder && format != Format::raw;
  varies_block_size_ =
      format == Format::pmz && (told_by_stream || subject.command.has("{block_size}"));
  if (!told_by_stream && !subject.command.has("{codec}")) why_exact_ = "the command has no {codec}";
  if (exact) why_exact_ = "of --exact";
  for (const SettingInfo& setting : base_.codec.info().settings) {
    fixed_.push_back(!why_exact_.empty() || is_named(codec, setting.key));
  }
}

std::vector<std::string> Plan::varied_keys() const {
  std::vector<std::string> keys;
  for (std::size_t index = 0; index < fixed_.size(); ++index) {
    if (!fixed_[index]) keys.emplace_back(base_.codec.info().settings[index].key);
  }
  return keys;
}

std::string Plan::describe_settings() const {
  const std::string base = base_.codec.to_string();
  const std::vector<std::string> varied = varied_keys();
  if (!why_exact_.empty()) return fmt::format("only {}, because {}", base, why_exact_);
  if (varied.empty()) return fmt::format("only {}, because -m gives every setting", base);
  return fmt::format("{}, and other values of {}{}", base, joined(varied, ", "),
                     varied.size() < fixed_.size() ? "; what -m gives stays fixed" : "");
}

Json Plan::settings_json() const {
  return Json::object({{"codec", base_.codec.to_string()}, {"varied", varied_keys()}});
}

bool Plan::allows(const Codec& codec) const {
  for (std::size_t index = 0; index < fixed_.size(); ++index) {
    if (fixed_[index] && codec.values()[index] != base_.codec.values()[index]) return false;
  }
  return true;
}

Plan::VectorTrials Plan::vector_trials() const {
  const bool frames = base_.format == Format::pmz;
  VectorTrials result;
  for (const Vector& vector :
       frames ? conformance::frame_vectors() : conformance::codec_vectors(base_.codec.info())) {
    if (vector.format != base_.format || (role_ == Role::encoder && !vector.canonical)) continue;
    // A bad frame must be rejected whatever codecs the decoder knows.
    const bool for_all = frames && vector.error;
    if (!for_all && vector.codec.name() != base_.codec.name()) continue;
    if (for_all || allows(vector.codec)) {
      result.trials.push_back(trial_of(vector, role_));
    } else {
      ++result.left_out;
    }
  }
  std::ranges::stable_sort(result.trials, {},
                           [](const Trial& trial) { return trial.input().size(); });
  return result;
}

Coding Plan::generate_coding(Random& random) const {
  const CodecInfo& info = base_.codec.info();
  const Codec any = conformance::generate_codec(info, random);
  std::vector<std::uint64_t> values;
  for (std::size_t index = 0; index < fixed_.size(); ++index) {
    const bool whole_mib =
        base_.format == Format::zip98 && info.settings[index].kind == SettingKind::memory;
    const std::uint64_t varied = whole_mib ? random.between(1, 16) * kMiB : any.values()[index];
    values.push_back(fixed_[index] ? base_.codec.values()[index] : varied);
  }
  Coding coding{base_.format, Codec(info, values)};
  if (varies_block_size_) coding.block_size = random.between(1, 600);
  return coding;
}

std::vector<Trial> Plan::generated_trials(std::uint64_t seed, std::uint64_t number,
                                          std::uint64_t max_size) const {
  Random random(Random(seed).next() + number);
  // Half of the long texts, and a few short ones, have the settings as typed.
  const Coding coding = number % 10 <= 1 ? base_ : generate_coding(random);
  std::vector<Trial> trials{Trial::of_text(role_, coding, text_of_case(number, max_size, random))};
  trials[0].origin = fmt::format("generated case {} of seed {}", number, seed);
  if (role_ == Role::encoder) return trials;

  auto [stream, how] = damaged(trials[0].stream, random);
  if (std::optional<Trial> trial = Trial::of_stream(coding, std::move(stream), trials[0].size)) {
    trial->origin = fmt::format("the stream of {}, {}", trials[0].origin, how);
    trials.push_back(std::move(*trial));
  }
  return trials;
}

}  // namespace pmzip::oracle
