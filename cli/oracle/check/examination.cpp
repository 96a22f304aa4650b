#include "cli/oracle/check/examination.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "cli/oracle/check/failure/shrink.hpp"

namespace pmzip::oracle {
namespace {

using conformance::Outcome;

// "a, b and c".
std::string listed(std::vector<std::string> items) {
  const std::string last = items.back();
  items.pop_back();
  return joined(items, ", ") + " and " + last;
}

std::string wrapped(const std::vector<std::string_view>& words, std::string_view indent) {
  constexpr std::size_t kColumns = 100;
  std::string text;
  std::size_t width = kColumns;
  for (const std::string_view word : words) {
    const bool fits = width + 1 + word.size() <= kColumns;
    text.append(fits ? " " : "\n" + std::string(indent)).append(word);
    width = (fits ? width + 1 : indent.size()) + word.size();
  }
  return text + "\n";
}

std::string describe_unreached(const std::vector<UnreachedRule>& rules) {
  if (rules.empty()) return "Every rule was reached.\n";
  std::map<std::string, std::vector<std::string_view>> by_reason;
  for (const UnreachedRule& each : rules) by_reason[each.why].push_back(each.rule->name);
  std::string text =
      fmt::format("Not reached, and so not checked: {}.\n", counted(rules.size(), "rule"));
  for (const auto& [why, names] : by_reason)
    text += "  Because " + why + ":" + wrapped(names, "    ");
  return text;
}

}  // namespace

Examination::Examination(Subject subject, const CheckOptions& options, Campaign& campaign,
                         std::function<void(const std::string&)> announce)
    : subject_(std::move(subject)),
      settings_(subject_, options.codec, parse_format(options.format), options.exact),
      campaign_(campaign),
      plan_(subject_, settings_, campaign),
      announce_(std::move(announce)),
      rules_(settings_.scope().rules()),
      evidence_(rules_, side_of(subject_.role)),
      runs_left_(campaign.shrink_runs) {}

Status Examination::run() {
  plan_.run([this](Trial& trial) {
    progress_.show("Trying " + printable(trial.origin));
    return finding_ ? try_for_evidence(trial) : try_trial(trial);
  });
  if (finding_ && campaign_.shrink_runs > 0) {
    const std::size_t first_size = finding_->failure().trial.input().size();
    Shrunk shrunk = shrink(subject_, finding_->failure(), finding_->offset(), settings_.base(),
                           runs_left_, progress_);
    finding_ = finding_of(std::move(shrunk.failure), first_size, shrunk.is_shortest);
    save_finding(*finding_);
  }
  progress_.clear();
  if (cannot_save_) return Status::trouble;
  return finding_ ? Status::difference : Status::agreement;
}

bool Examination::try_trial(Trial& trial) {
  std::optional<Failure> failure = subject_.judge(trial);
  if (!failure) {
    ++passed_.at(static_cast<std::size_t>(trial.source));
    if (trial.fault) ++rejections_;
    if (trial.fate == Trial::Fate::other_settings) ++at_other_settings_;
    if (trial.fate == Trial::Fate::no_stream) ++without_stream_;
    evidence_.add(trial.need_profile(rules_), Outcome::passed);
    return true;
  }
  finding_ = finding_of(std::move(*failure), trial.input().size(), false);
  progress_.clear();
  save_finding(*finding_);
  if (runs_left_ == 0) return false;
  announce_(finding_->first_words());

  // What else passes and fails tells apart the rules that this text met together.
  constexpr int kMostFailures = 14;
  failures_left_ = kMostFailures;
  bytes_left_ = 100 * kKiB + 6 * trial.text.size();
  plan_.limit_size(bytes_left_);
  const Failure::Kind kind = finding_->failure().kind;
  return kind != Failure::Kind::hang && kind != Failure::Kind::flood && !trial.fault;
}

bool Examination::try_for_evidence(Trial& trial) {
  // A stream that is rightly rejected may have been decoded wrongly, so it proves nothing.
  if (trial.fault) return true;
  --runs_left_;
  bytes_left_ -= trial.text.size();
  plan_.limit_size(bytes_left_);
  if (std::optional<Failure> failure = subject_.judge(trial)) {
    if (failure->kind == Failure::Kind::hang || failure->kind == Failure::Kind::flood) return false;
    Shrunk start{std::move(*failure)};
    if (start.failure.kind != Failure::Kind::different_stream && trial.size <= 2 * kKiB) {
      start = shortest_start(subject_, std::move(start.failure), runs_left_);
    }
    Place place = place_of(start.failure);
    if (!place.offset && start.is_shortest) place.offset = start.failure.trial.size;
    evidence_.add(profile_at(start.failure, place, rules_), place.outcome());
    --failures_left_;
  } else {
    evidence_.add(trial.need_profile(rules_), Outcome::passed);
  }
  // Half of the runs are for shrinking.
  return failures_left_ > 0 && runs_left_ > campaign_.shrink_runs / 2;
}

Finding Examination::finding_of(Failure failure, std::size_t first_size, bool is_shortest) {
  Place place = place_of(failure);
  // One byte less passes, so the fault shows at the last.
  if (!place.offset && is_shortest) place.offset = failure.trial.text.size();
  const conformance::Profile profile = profile_at(failure, place, rules_);
  const bool is_news = !finding_ || finding_->offset() != place.offset ||
                       finding_->failure().trial.input() != failure.trial.input();
  if (is_news) evidence_.add(profile, place.outcome());
  return {subject_, std::move(failure), first_size, std::move(place), evidence_.suspects(profile)};
}

void Examination::save_finding(Finding& finding) {
  if (cannot_save_) return;
  try {
    if (!directory_) directory_ = new_failure_directory(campaign_.save);
    finding.save(*directory_);
  } catch (const Trouble& trouble) {
    complain(std::string("cannot save the failure: ") + trouble.what());
    cannot_save_ = true;
  }
}

std::string Examination::introduction() const {
  return fmt::format("Checking the {} on {} {}.\nSettings: {}.\n", role_name(subject_.role),
                     format_name(subject_.archive.value_or(settings_.base().format)),
                     subject_.archive ? "archives" : "streams", settings_.describe());
}

std::uint64_t Examination::passed(Trial::Source source) const {
  return passed_.at(static_cast<std::size_t>(source));
}

std::string Examination::describe_pass() const {
  using enum Trial::Source;
  std::vector<std::string> counts{counted(passed(vector), "vector"),
                                  counted(passed(rule_case), "rule case"),
                                  counted(passed(generated), "generated input")};
  if (passed(file) > 0) counts.push_back(counted(passed(file), "file"));
  std::string text = fmt::format("The {} passed {}", role_name(subject_.role), listed(counts));
  if (rejections_ > 0) text += fmt::format("; it rightly rejected {} of these", rejections_);
  text += ".\n";
  if (passed(filling_file) > 0) {
    text += fmt::format("It also passed {} of your files at settings that they fill.\n",
                        counted(passed(filling_file), "run"));
  }
  if (at_other_settings_ > 0) {
    text += fmt::format("In {} it chose settings of its own, and was judged at those.\n",
                        counted(at_other_settings_, "run"));
  }
  if (without_stream_ > 0) {
    text += fmt::format("In {} the file was empty or stored, which tries no rule.\n",
                        counted(without_stream_, "run"));
  }
  if (plan_.vectors_left_out() > 0) {
    text += fmt::format("Not tried: {} at other settings.\n",
                        counted(plan_.vectors_left_out(), "vector"));
  }
  return text + describe_unreached(plan_.unreached());
}

std::string Examination::verdict() const {
  if (!finding_) return describe_pass();
  return finding_->text();
}

Json Examination::json() const {
  using enum Trial::Source;
  Json unreached = Json::array();
  for (const UnreachedRule& each : finding_ ? std::vector<UnreachedRule>() : plan_.unreached()) {
    Json item = to_json(*each.rule);
    item.set("why", each.why);
    unreached.push(std::move(item));
  }
  const Json counts = Json::object({{"vectors", passed(vector)},
                                    {"rule_cases", passed(rule_case)},
                                    {"generated", passed(generated)},
                                    {"files", passed(file)},
                                    {"filling_files", passed(filling_file)},
                                    {"rejections", rejections_},
                                    {"at_other_settings", at_other_settings_},
                                    {"without_stream", without_stream_}});
  return Json::object({{"ok", !finding_},
                       {"command", subject_.command.pattern()},
                       {"settings", settings_.json()},
                       {"passed", counts},
                       {"vectors_not_tried", plan_.vectors_left_out()},
                       {"unreached", std::move(unreached)},
                       {"failure", finding_ ? finding_->json() : Json()}});
}

}  // namespace pmzip::oracle
