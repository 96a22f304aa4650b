#include "conformance/cases/chooser.hpp"

#include <algorithm>

#include "conformance/cases/general_texts.hpp"

namespace pmzip::conformance {
namespace {

// A case up to this size costs less than finding out whether it is needed.
constexpr std::uint64_t kCheapSize = 4 * kKiB;
constexpr int kMostAttempts = 3;

// About how much of a filling text it takes to reach a limit.
std::uint64_t text_to_reach(const SettingInfo& setting, std::uint64_t value) {
  return setting.kind == SettingKind::memory ? value / 20 : value;
}

bool has_usual_choices(const Codec& codec) {
  return std::ranges::all_of(codec.info().settings, [&](const SettingInfo& setting) {
    return setting.choices.empty() || codec.get(setting.key) == setting.default_value;
  });
}

// The most that one of the limits has grown by.
double growth(const Codec& from, const Codec& to) {
  double factor = 1;
  for (std::size_t index = 0; index < from.values().size(); ++index) {
    if (!is_limit(from.info().settings[index])) continue;
    factor = std::max(factor, static_cast<double>(to.values()[index]) /
                                  static_cast<double>(from.values()[index] + 1));
  }
  return factor;
}

}  // namespace

CaseChooser::CaseChooser(Scope scope, std::uint64_t max_size)
    : scope_(std::move(scope)),
      max_size_(std::min<std::uint64_t>(max_size, kMaxPieceSize)),
      rules_(scope_.rules()),
      states_(rules_.size()),
      budget_(2 * max_size_) {
  const std::vector<RuleCase> table = rule_cases(scope_.base().info());
  add_table_cases(table);
  add_mixed_texts();
  // The table's order holds among the short cases. A long one meets many rules for the first time,
  // so the plainer come sooner: a restart is tried before a cut-off.
  std::ranges::stable_sort(candidates_, {}, [](const Candidate& candidate) {
    const std::uint64_t size = size_of(candidate.recipe);
    return size <= kCheapSize ? 0 : size * (has_usual_choices(candidate.codec) ? 1 : 3);
  });
  if (!scope_.is_restricted()) return;
  add_fillers();
  add_scaled_cases(table);
}

CaseChooser::Candidate CaseChooser::candidate_of(const std::vector<RuleCase>& table,
                                                 std::size_t index) const {
  const RuleCase& one = table[index];
  Candidate candidate{"rule case " + std::to_string(index + 1), scope_.adapted(one.codec),
                      one.recipe, Role::if_useful};
  for (std::size_t place = 0; place < rules_.size(); ++place) {
    const bool is_listed = std::ranges::count(one.rules, rules_[place]->name) > 0;
    if (is_listed && rules_[place]->is_possible(candidate.codec)) candidate.aims.push_back(place);
  }
  return candidate;
}

void CaseChooser::add_table_cases(const std::vector<RuleCase>& table) {
  for (std::size_t index = 0; index < table.size(); ++index) {
    const std::string& within = table[index].within;
    const bool is_ours = within.empty() || within == format_name(scope_.format());
    if (!is_ours && !scope_.is_restricted()) continue;
    Candidate candidate = candidate_of(table, index);
    const double factor = growth(table[index].codec, candidate.codec);
    const bool has_point = !candidate.aims.empty() || !table[index].purpose.empty();
    // With limits no higher, a case fills the model much as it did, if not in just the same way.
    const bool still_fills = candidate.codec == table[index].codec ||
                             (scope_.is_restricted() && factor == 1 && has_point);
    if ((is_ours && still_fills) || size_of(candidate.recipe) <= kCheapSize) {
      candidate.role = Role::always;
    } else if (factor > 1.5) {
      continue;  // It would stay far from the limits that it is long for.
    }
    candidates_.push_back(std::move(candidate));
  }
}

void CaseChooser::add_mixed_texts() {
  // The last is longer than 16 bits can count.
  constexpr std::array<std::uint64_t, 7> kSizes{9000, 9000, 12000, 12000, 18000, 18000, 72000};
  Random random(0);
  std::uint8_t seed = 0;
  for (const std::uint64_t size : kSizes) {
    ++seed;
    if (size > max_size_) return;
    candidates_.push_back({"mixed text " + std::to_string(seed),
                           size == kSizes.back() ? scope_.base() : scope_.middling_codec(random),
                           mixed_recipe(static_cast<std::uint32_t>(size), seed), Role::always});
  }
}

void CaseChooser::add_fillers() {
  // The limits that may vary are as low as is sensible, and each choice takes each of its values.
  const CodecInfo& info = scope_.base().info();
  std::vector<Codec> variants{scope_.base()};
  std::vector<std::uint64_t> sizes;
  for (std::size_t index = 0; index < info.settings.size(); ++index) {
    const SettingInfo& setting = info.settings[index];
    if (!is_limit(setting)) continue;
    variants[0] = scope_.adapted(with_value(variants[0], index, setting.tiny_max));
    const std::uint64_t size = text_to_reach(setting, variants[0].values()[index]);
    if (size > kCheapSize) sizes.push_back(size);
  }
  for (std::size_t index = 0; index < info.settings.size(); ++index) {
    for (std::uint64_t value = 0; value < info.settings[index].choices.size(); ++value) {
      const Codec variant = scope_.adapted(with_value(variants[0], index, value));
      if (std::ranges::count(variants, variant) == 0) variants.push_back(variant);
    }
  }
  std::ranges::sort(sizes);
  for (const std::uint64_t size : sizes) {
    // Three times is enough. A limit that is out of reach still marks the rules that need it.
    const std::uint64_t wanted = size > max_size_ ? size : std::min(4 * size, max_size_);
    for (const Codec& codec : variants) {
      const auto capped = static_cast<std::uint32_t>(std::min<std::uint64_t>(wanted, UINT32_MAX));
      Candidate filler{"a filling text", codec, filling_recipe(capped), Role::filler};
      for (std::size_t place = 0; place < rules_.size(); ++place) {
        if (is_model_event(*rules_[place]) && rules_[place]->is_possible(codec)) {
          filler.aims.push_back(place);
        }
      }
      candidates_.push_back(std::move(filler));
    }
  }
}

void CaseChooser::add_scaled_cases(const std::vector<RuleCase>& table) {
  std::vector<Candidate> all;
  for (std::size_t index = 0; index < table.size(); ++index) {
    Candidate candidate = candidate_of(table, index);
    if (candidate.codec == table[index].codec) continue;
    // Where no limit has grown, another order may still fill the model more slowly.
    const double grown = growth(table[index].codec, candidate.codec);
    const double factor = grown > 1.5 ? grown * 1.2 : 3;
    candidate.name += ", scaled up";
    candidate.recipe = scaled(std::move(candidate.recipe), factor);
    if (candidate.recipe != table[index].recipe) all.push_back(std::move(candidate));
  }
  std::ranges::stable_sort(all, {}, [](const Candidate& each) { return size_of(each.recipe); });
  candidates_.insert(candidates_.end(), all.begin(), all.end());
}

bool CaseChooser::is_wanted(std::size_t place) const {
  const bool is_event = is_model_event(*rules_[place]);
  return states_[place].depth < (is_event ? Depth::repeated : Depth::reached);
}

// How much of a text it takes to bring the wanted rules further; 0 if it does not.
std::uint64_t CaseChooser::useful_size(const Profile& profile) const {
  std::uint64_t size = 0;
  for (std::size_t place = 0; place < rules_.size(); ++place) {
    if (!is_wanted(place) || profile.depth(place) <= states_[place].depth) continue;
    const std::uint64_t offset = profile.repeated_by(place);
    size = std::max(size, offset + 2 * Profile::tail_of(offset));
  }
  return size;
}

void CaseChooser::consider(const Candidate& candidate) {
  const std::uint64_t size = size_of(candidate.recipe);
  const bool is_optional = candidate.role != Role::always;
  const bool is_too_long = size > max_size_ || (is_optional && size > budget_);
  bool is_worth_trying = !is_optional;
  for (const std::size_t place : candidate.aims) {
    RuleState& state = states_[place];
    state.needs_longer_text |= is_too_long;
    if (is_too_long || !is_optional || !is_wanted(place)) continue;
    is_worth_trying |=
        size <= kCheapSize || candidate.role == Role::filler || ++state.attempts <= kMostAttempts;
  }
  if (is_too_long || !is_worth_trying) return;

  ChosenCase one{candidate.name, candidate.recipe,
                 EncodedText(scope_, candidate.codec, text_of(candidate.recipe))};
  if (is_optional) {
    budget_ -= size;
    const std::uint64_t useful = useful_size(one.encoded.profile);
    if (useful == 0) return;
    if (candidate.role == Role::filler && useful < size / 2) {
      one.recipe = resized(candidate.recipe, static_cast<std::uint32_t>(useful));
      one.encoded = EncodedText(scope_, candidate.codec, text_of(one.recipe));
    }
  }
  for (std::size_t place = 0; place < rules_.size(); ++place) {
    states_[place].depth = std::max(states_[place].depth, one.encoded.profile.depth(place));
  }
  chosen_.push_back(std::move(one));
}

const ChosenCase* CaseChooser::at(std::size_t number, std::uint64_t max_size) {
  for (; number >= chosen_.size(); candidates_.pop_front()) {
    if (candidates_.empty() || size_of(candidates_.front().recipe) > max_size) return nullptr;
    consider(candidates_.front());
  }
  return chosen_[number].encoded.text.size() <= max_size ? &chosen_[number] : nullptr;
}

bool CaseChooser::needs_longer_text(const reference::Rule& rule) const {
  const auto place = std::ranges::find(rules_, &rule);
  return place != rules_.end() && states_[place - rules_.begin()].needs_longer_text;
}

}  // namespace pmzip::conformance
