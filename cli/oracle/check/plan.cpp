#include "cli/oracle/check/plan.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/oracle/check/archives.hpp"
#include "cli/oracle/check/filling.hpp"
#include "cli/oracle/check/frames.hpp"
#include "conformance/priming/samples.hpp"

namespace pmzip::oracle {
namespace {

using conformance::Random;
using conformance::Vector;

constexpr std::uint64_t kShortVector = 64;
constexpr std::uint64_t kShortCase = 4 * kKiB;

std::size_t size_of_vector(const Vector& vector) {
  return vector.error ? vector.stream.size() : vector.text.size();
}

Trial trial_of_vector(const Vector& vector, Role role) {
  Trial trial{role,        {vector.format, vector.codec},
              vector.text, vector.stream,
              vector.size, vector.canonical};
  if (vector.error) trial.fault = {*vector.error, vector.section};
  return trial;
}

// A short bad stream that ends with its fault is rejected as cut short even by a decoder that lacks
// the test. With some zeros more, and perhaps a byte of text less, such a decoder may accept it.
std::vector<Trial> continuations_of(const Trial& bad) {
  constexpr std::size_t kShortStream = 4;
  std::vector<Trial> trials;
  if (!bad.fault || bad.coding.format != Format::raw || bad.stream.size() > kShortStream)
    return trials;
  const ErrorCode error = bad.fault->error;
  if (error == ErrorCode::truncated || error == ErrorCode::trailing_data) return trials;
  for (const std::size_t zeros : {1, 2}) {
    for (std::uint64_t size = std::max<std::uint64_t>(bad.size, 2) - 1; size <= bad.size; ++size) {
      Bytes stream = bad.stream;
      stream.resize(stream.size() + zeros);
      std::optional<Trial> trial = Trial::of_stream(bad.coding, std::move(stream), size);
      if (trial && trial->fault && trial->fault->error == error)
        trials.push_back(std::move(*trial));
    }
  }
  return trials;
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

// With a dictionary, the reference reads the sample anew for each block.
Coding with_few_blocks(Coding coding, std::uint64_t size) {
  constexpr std::uint64_t kMostBlocks = 5;
  if (coding.sample) coding.block_size = std::max(coding.block_size, size / kMostBlocks + 1);
  return coding;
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

Plan::Plan(const Subject& subject, const TriedSettings& settings, Campaign& campaign)
    : role_(subject.role),
      archive_(subject.archive),
      settings_(settings),
      campaign_(campaign),
      chooser_(campaign.chooser_for(settings.scope())),
      rules_(settings.scope().rules()),
      reached_(rules_.size()) {
  if (!settings.base().sample) return;
  primed_.emplace(role_, settings, campaign, std::bind_front(&Plan::visit, this));
}

void Plan::run(const Visitor& visitor) {
  visitor_ = visitor;
  if (!primed_) choose_vectors();
  // The more inputs have passed before one fails, the fewer rules are left to suspect.
  const auto try_primed = [&](bool (PrimedCases::*stage)()) {
    return !primed_ || (*primed_.*stage)();
  };
  if (try_vectors(kShortVector) && try_primed(&PrimedCases::try_short_cases) && try_frames() &&
      try_rule_cases(kShortCase) && try_vectors(UINT64_MAX) &&
      try_primed(&PrimedCases::try_long_cases) && try_generated_texts() &&
      try_rule_cases(UINT64_MAX) && try_other_vectors() && try_more_damage() &&
      try_primed(&PrimedCases::try_samples)) {
    try_files();
  }
}

bool Plan::is_wanted(const Trial& trial) const {
  if (archive_ && !fits_in_archive(*archive_, trial)) return false;
  return trial.bytes_to_learn() <= size_limit_ && !(campaign_.good_only && trial.fault);
}

bool Plan::visit(Trial trial, Trial::Source source, std::string origin) {
  if (!is_wanted(trial)) return true;
  trial.source = source;
  trial.origin = std::move(origin);
  // An archiver may change the trial, so its rules are counted afterwards.
  if (!visitor_(trial)) return false;
  const conformance::Profile& profile = trial.need_profile(rules_);
  for (std::size_t place = 0; place < rules_.size(); ++place) {
    if (profile.entries()[place].count > 0) reached_[place] = true;
  }
  return true;
}

bool Plan::reaches_more(Trial& trial) const {
  const conformance::Profile& profile = trial.need_profile(rules_);
  for (std::size_t place = 0; place < rules_.size(); ++place) {
    if (profile.entries()[place].count > 0 && !reached_[place]) return true;
  }
  return false;
}

void Plan::choose_vectors() {
  const Coding& base = settings_.base();
  const bool frames = base.format == Format::pmz;
  for (Vector& vector :
       frames ? conformance::frame_vectors() : conformance::codec_vectors(base.codec.info())) {
    if (vector.format != base.format || (role_ == Role::encoder && !vector.canonical)) continue;
    if (campaign_.good_only && vector.error) continue;
    // A bad frame must be rejected whatever codecs the decoder knows.
    const bool for_all = frames && vector.error;
    if (!for_all && vector.codec.name() != base.codec.name()) continue;
    const bool allowed = for_all || settings_.scope().allows(vector.codec);
    (allowed ? vectors_ : other_vectors_).push_back(std::move(vector));
  }
  std::ranges::stable_sort(vectors_, {}, size_of_vector);
}

bool Plan::try_vectors(std::uint64_t max_size) {
  while (next_vector_ < vectors_.size() && size_of_vector(vectors_[next_vector_]) <= max_size) {
    const Vector& vector = vectors_[next_vector_++];
    const std::string origin = fmt::format("the vector {} ({})", vector.name, vector.recipe);
    const Trial trial = trial_of_vector(vector, role_);
    if (!visit(trial, Trial::Source::vector, origin)) return false;
    for (Trial& longer : continuations_of(trial)) {
      if (!visit(std::move(longer), Trial::Source::vector, origin + ", continued")) return false;
    }
  }
  return true;
}

bool Plan::try_frames() {
  if (settings_.base().format != Format::pmz) return true;
  return std::ranges::all_of(frame_trials(role_, settings_), [&](const Trial& trial) {
    return visit(trial, Trial::Source::rule_case, trial.origin);
  });
}

Trial Plan::trial_of(const conformance::ChosenCase& chosen) const {
  const conformance::EncodedText& encoded = chosen.encoded;
  Coding coding = settings_.base();
  coding.codec = encoded.codec;
  // The cases were found for a model that starts from nothing.
  if (settings_.varies_sample()) coding.sample = share_sample({});
  if (coding.format == Format::pmz) {
    Bytes text = worth_coding(encoded.text, encoded.stream.size(), campaign_.fill_size);
    return Trial::of_text(role_, coding, std::move(text), rules_);
  }
  if (coding.sample && !coding.sample->empty())
    return Trial::of_text(role_, coding, encoded.text, rules_);
  Trial trial{role_, coding, encoded.text, encoded.stream, encoded.text.size(), true};
  // A decoder applies the rules that the encoder did. The few of its own need no long text.
  if (role_ == Role::encoder || trial.size > kShortCase) trial.profile = encoded.profile;
  return trial;
}

bool Plan::try_rule_cases(std::uint64_t max_size) {
  while (const auto* chosen = chooser_.at(next_case_, std::min(max_size, size_limit_))) {
    ++next_case_;
    const std::string recipe = to_string(chosen->recipe);
    constexpr std::size_t kLongestShown = 160;
    const std::string origin =
        recipe.size() > kLongestShown ? chosen->name : chosen->name + ": " + recipe;
    if (!visit(trial_of(*chosen), Trial::Source::rule_case, origin)) return false;
    if (primed_ && !primed_->try_as_sample(*chosen)) return false;
  }
  return true;
}

Trial Plan::generated_trial(std::uint64_t number, Random& random) const {
  // Half of the long texts, and a few short ones, have the settings as typed.
  Coding coding = number % 10 <= 1 ? settings_.base() : settings_.generate(random);
  Bytes text = text_of_case(number, campaign_.max_size, random);
  if (coding.sample) {
    text = conformance::echoing(std::move(text), *coding.sample, random);
    coding = with_few_blocks(std::move(coding), text.size());
  }
  return Trial::of_text(role_, coding, std::move(text), rules_);
}

bool Plan::try_generated_texts() {
  for (std::uint64_t done = 0; done < campaign_.cases; ++done) {
    Random random(Random(campaign_.seed).next() + done + 1);
    const Trial trial = generated_trial(done + 1, random);
    const std::string origin =
        fmt::format("generated case {} of seed {}", done + 1, campaign_.seed);
    if (!visit(trial, Trial::Source::generated, origin)) return false;
    if (role_ == Role::encoder) continue;

    auto [stream, how] = damaged(trial.stream, random);
    std::optional<Trial> other = Trial::of_stream(trial.coding, std::move(stream), trial.size);
    if (other && !visit(std::move(*other), Trial::Source::generated,
                        fmt::format("the stream of {}, {}", origin, how))) {
      return false;
    }
  }
  return true;
}

// A vector's text, or its raw stream, may reach its rule at the fixed settings too.
bool Plan::try_other_vectors() {
  for (const Vector& vector : other_vectors_) {
    // Its memory is no whole MiB so as to spare RAR's PPMd, which lacks the rule: spec/ppmdh.md
    // §1.2.
    if (vector.name == "good-ppmdh-carryless-scale-above-range") continue;
    const Coding coding{vector.format, settings_.scope().adapted(vector.codec)};
    std::optional<Trial> trial;
    if (vector.canonical) {
      trial = Trial::of_text(role_, coding, vector.text);
    } else if (vector.format == Format::raw) {
      trial = Trial::of_stream(coding, vector.stream, vector.size);
    }
    if (!trial || !reaches_more(*trial)) continue;
    const std::string origin = "the vector " + vector.name + ", at other settings";
    if (!visit(std::move(*trial), Trial::Source::rule_case, origin)) return false;
  }
  return true;
}

// Only the reference sees most of these streams: the decoder gets those that reach a new rule.
bool Plan::try_more_damage() {
  constexpr std::uint64_t kTexts = 40;
  constexpr int kStreamsOfAText = 25;
  const auto is_for_damage = [&](const UnreachedRule& each) {
    return each.rule->side == reference::RuleSide::decoder &&
           settings_.scope().can_reach(*each.rule);
  };
  if (campaign_.good_only || std::ranges::none_of(unreached(), is_for_damage)) return true;
  Random random(0);
  for (std::uint64_t number = 0; number < kTexts; ++number) {
    const Bytes text = generate_text(std::min<std::uint64_t>(campaign_.max_size, 200), random);
    const Trial good =
        Trial::of_text(role_, with_few_blocks(settings_.generate(random), text.size()), text);
    for (int turn = 0; turn < kStreamsOfAText; ++turn) {
      std::optional<Trial> trial =
          Trial::of_stream(good.coding, conformance::damage(good.stream, random), good.size);
      if (!trial || !reaches_more(*trial)) continue;
      if (!visit(std::move(*trial), Trial::Source::rule_case, "a damaged stream")) return false;
    }
  }
  return true;
}

bool Plan::try_files() {
  for (const auto& [name, text] : campaign_.files) {
    if (text.size() > size_limit_) continue;
    Coding coding = settings_.base();
    if (campaign_.samples.empty() && !try_file(coding, text, "the file " + name)) return false;
    for (const auto& [sample_name, sample] : campaign_.samples) {
      coding.sample = sample;
      const std::string origin =
          fmt::format("the file {} with the dictionary {}", name, sample_name);
      if (!try_file(coding, text, origin)) return false;
    }
  }
  return true;
}

bool Plan::try_file(const Coding& coding, const Bytes& text, const std::string& origin) {
  Trial trial = Trial::of_text(role_, coding, text, rules_);
  std::vector<Trial> fillings = filling_trials(trial, settings_.scope());
  if (!visit(std::move(trial), Trial::Source::file, origin)) return false;
  return std::ranges::all_of(fillings, [&](Trial& filling) {
    return visit(std::move(filling), Trial::Source::filling_file,
                 origin + ", at settings that it fills");
  });
}

std::string Plan::why_unreached(const reference::Rule& rule) const {
  const conformance::Scope& scope = settings_.scope();
  if (!scope.can_reach(rule)) return "the fixed settings rule it out";
  if (rule.name == "frame.later_block" && !settings_.varies_block_size()) {
    return "the command has no {block_size}";
  }
  if (campaign_.good_only && rule.kind == reference::RuleKind::rejection) {
    return "--good-only leaves out bad streams";
  }
  if (const auto why = primed_ ? primed_->why_unreached(rule) : std::nullopt) return *why;
  if (chooser_.needs_longer_text(rule)) {
    return fmt::format("it needs a longer text than --fill-size {} allows",
                       format_size(campaign_.fill_size));
  }
  if (scope.is_restricted()) return "no case reaches it at the fixed settings";
  if (scope.format() == Format::pmz)
    return fmt::format("no case shows it within a frame: check {} too",
                       primed_ ? "messages" : "raw streams");
  return fmt::format("no known {} stream reaches it", format_name(scope.format()));
}

std::vector<UnreachedRule> Plan::unreached() const {
  const conformance::Scope& whole = settings_.whole_scope();
  std::vector<UnreachedRule> rules;
  for (std::size_t place = 0; place < rules_.size(); ++place) {
    const reference::Rule& rule = *rules_[place];
    if (reached_[place] || !applies(role_, rule) || !whole.can_reach(rule)) continue;
    rules.push_back({&rule, why_unreached(rule)});
  }
  return rules;
}

}  // namespace pmzip::oracle
