#include "conformance/cases/scope.hpp"

#include <algorithm>

#include "conformance/texts/mutation.hpp"
#include "pmzip/reference_dictionary.hpp"

namespace pmzip::conformance {

bool is_limit(const SettingInfo& setting) { return setting.default_value > setting.tiny_max; }

Codec with_value(const Codec& codec, std::size_t index, std::uint64_t value) {
  std::vector<std::uint64_t> values(codec.values().begin(), codec.values().end());
  values[index] = value;
  return Codec(codec.info(), values);
}

Scope::Scope(Format format, Codec base, bool is_primed)
    : format_(format), is_primed_(is_primed || format == Format::message), base_(std::move(base)) {
  for (const SettingInfo& setting : base_.info().settings) {
    ranges_.push_back({setting.min, setting.max});
  }
  if (format == Format::zip98) narrow("memory", kMiB, 256 * kMiB, kMiB);
  is_restricted_ = false;
}

void Scope::fix(std::size_t index) {
  ranges_[index] = {base_.values()[index], base_.values()[index]};
  is_restricted_ = true;
}

void Scope::narrow(std::string_view key, std::uint64_t min, std::uint64_t max, std::uint64_t unit) {
  for (std::size_t index = 0; index < ranges_.size(); ++index) {
    if (base_.info().settings[index].key != key || is_fixed(index)) continue;
    ranges_[index] = {min, max, unit};
    is_restricted_ = true;
  }
}

Codec Scope::adapted(const Codec& codec) const {
  std::vector<std::uint64_t> values(codec.values().begin(), codec.values().end());
  for (std::size_t index = 0; index < values.size(); ++index) {
    const Range& range = ranges_[index];
    values[index] = std::clamp(values[index] - values[index] % range.unit, range.min, range.max);
  }
  return Codec(base_.info(), values);
}

Codec Scope::generate_codec(Random& random) const {
  Codec codec = conformance::generate_codec(base_.info(), random);
  for (std::size_t index = 0; index < ranges_.size(); ++index) {
    // No short text fills even one unit, so a few are as good as many, and quicker to allocate.
    const std::uint64_t unit = ranges_[index].unit;
    if (unit > 1) codec = with_value(codec, index, ranges_[index].min + unit * random.below(16));
  }
  return adapted(codec);
}

Codec Scope::middling_codec(Random& random) const {
  Codec codec = generate_codec(random);
  for (std::size_t index = 0; index < codec.values().size(); ++index) {
    const SettingInfo& setting = codec.info().settings[index];
    if (!is_limit(setting)) continue;
    const std::uint64_t top = setting.tiny_max << random.below(7);
    codec = with_value(codec, index, std::min(random.between(top / 2, top), setting.default_value));
  }
  return adapted(codec);
}

reference::Rules Scope::rules() const {
  if (format_ == Format::zip98) return reference::zip98_rules();
  reference::Rules rules =
      (is_primed_ ? reference::message_rules : reference::rules_of)(base_.info());
  if (format_ != Format::pmz) return rules;
  const auto frame_rules =
      is_primed_ ? reference::with_dictionary::frame_rules : reference::frame_rules;
  for (const reference::Rule* rule : frame_rules()) rules.push_back(rule);
  return rules;
}

bool Scope::format_excludes(const reference::Rule& rule) const {
  // Every byte of ppmii cuts off more points than it claims, so those of two bytes never run out.
  if (rule.name == "message_coder.end_with_3_bytes") return base_.name() == "ppmii";
  // The tables are made before the primer is read, and nobody hears of that.
  if (is_primed_ && rule.section == "blend 2.2") return true;
  if (format_ == Format::message) return rule.name == "priming.tables_by_block";
  // No block is empty.
  return is_primed_ &&
         (rule.name == "frame.missing_dictionary" || rule.name == "priming.empty_text");
}

// A condition is a function, so it can only be sampled. The walk favours each setting's extremes.
bool Scope::can_reach(const reference::Rule& rule) const {
  if (format_excludes(rule)) return false;
  constexpr int kSamples = 2000;
  Random random(0);
  Codec codec = base_;
  for (int sample = 0; sample < kSamples; ++sample) {
    if (rule.is_possible(codec)) return true;
    codec = adapted(mutated(codec, random));
  }
  return false;
}

}  // namespace pmzip::conformance
