#include "cli/oracle/check/filling.hpp"

#include <algorithm>

namespace pmzip::oracle {
namespace {

// Each limit is at most a share of the text's size, and no lower than short texts need.
Codec limited(const conformance::Scope& scope, std::uint64_t size) {
  Codec codec = scope.base();
  for (std::size_t index = 0; index < codec.values().size(); ++index) {
    const SettingInfo& setting = codec.info().settings[index];
    if (!conformance::is_limit(setting)) continue;
    const std::uint64_t limit = setting.kind == SettingKind::memory ? size : size / 16;
    const std::uint64_t least = std::max(setting.min, setting.tiny_max / 4);
    codec = conformance::with_value(codec, index,
                                    std::min(codec.values()[index], std::max(limit, least)));
  }
  return scope.adapted(codec);
}

Codec at_highest_order(const conformance::Scope& scope, const Codec& codec) {
  const auto settings = codec.info().settings;
  const auto order = std::ranges::find(settings, "order", &SettingInfo::key);
  if (order == settings.end()) return codec;
  return scope.adapted(conformance::with_value(codec, order - settings.begin(), order->max));
}

bool has_new_event(const Trial& trial, const Trial& usual) {
  if (!trial.profile || !usual.profile) return false;
  return !std::ranges::equal(
      trial.profile->entries(), usual.profile->entries(), [](const auto& now, const auto& before) {
        return !conformance::is_model_event(*now.rule) || now.count == 0 || before.count > 0;
      });
}

}  // namespace

std::vector<Trial> filling_trials(const Trial& usual, const conformance::Scope& scope) {
  const auto trial_at = [&](const Codec& codec) {
    Coding coding = usual.coding;
    coding.codec = codec;
    return Trial::of_text(usual.role, coding, usual.text, scope.rules());
  };
  // A text that repeats itself needs lower limits, and zip98's least memory a higher order.
  std::vector<Codec> ladder{limited(scope, usual.size), limited(scope, usual.size / 16),
                            limited(scope, 0), at_highest_order(scope, limited(scope, 0))};
  ladder.erase(std::unique(ladder.begin(), ladder.end()), ladder.end());
  if (ladder[0] == usual.coding.codec) ladder.erase(ladder.begin());

  std::vector<Trial> trials;
  for (const Codec& codec : ladder) {
    Trial trial = trial_at(codec);
    if (!has_new_event(trial, usual)) continue;
    trials.push_back(std::move(trial));
    for (std::size_t index = 0; index < codec.values().size(); ++index) {
      for (std::size_t value = 0; value < codec.info().settings[index].choices.size(); ++value) {
        const Codec other = scope.adapted(conformance::with_value(codec, index, value));
        if (other != codec) trials.push_back(trial_at(other));
      }
    }
    break;
  }
  return trials;
}

}  // namespace pmzip::oracle
