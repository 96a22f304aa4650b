#include "cli/oracle/check/examination.hpp"

#include <fmt/format.h>
#include <stdexcept>

#include <algorithm>
#include <map>

#include "cli/oracle/check/failure/shrink.hpp"

namespace pmzip::oracle {
namespace {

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
      settings_(subject_, options.codec, parse_format(options.format), options.exact,
                campaign.own_sample()),
      campaign_(campaign),
      plan_(subject_, settings_, campaign),
      announce_(std::move(announce)),
      inquiry_(subject_, settings_.scope().rules()),
      runs_left_(campaign.shrink_runs) {}

Status Examination::run() {
  plan_.run([this](Trial& trial) {
    progress_.show("Trying " + printable(trial.origin));
    return finding_ ? try_for_evidence(trial) : try_trial(trial);
  });
  if (finding_ && campaign_.shrink_runs > 0) shrink_finding();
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
    inquiry_.add_pass(trial);
    return true;
  }
  const bool is_slow = failure->is_slow();
  Place place = place_of(*failure);
  inquiry_.add_failure(*failure, place);
  set_finding(std::move(*failure), std::move(place), trial.input().size());
  if (runs_left_ == 0) return false;
  announce_(current_finding().first_words());

  // What else passes and fails tells apart the rules that this text met together.
  constexpr int kMostFailures = 24;
  failures_left_ = kMostFailures;
  bytes_left_ = 100 * kKiB + 6 * trial.bytes_to_learn();
  plan_.limit_size(bytes_left_);
  return !is_slow;
}

bool Examination::try_for_evidence(Trial& trial) {
  if (trial.fault) return true;
  --runs_left_;
  bytes_left_ -= trial.bytes_to_learn();
  plan_.limit_size(bytes_left_);
  if (std::optional<Failure> failure = subject_.judge(trial)) {
    if (failure->is_slow()) return false;
    inquiry_.look_into(*failure, runs_left_);
    --failures_left_;
    // A decoder that cannot read a good stream has misread the bad one too, and is told of that.
    if (current_finding().failure().trial.fault) {
      Place place = place_of(*failure);
      set_finding(std::move(*failure), std::move(place), trial.input().size());
    }
  } else {
    inquiry_.add_pass(trial);
  }
  // Half of the runs are for shrinking, and a rejection that is lacking needs no more evidence.
  constexpr std::uint64_t kRunsAfterBadStream = 20;
  const bool is_settled = current_finding().failure().trial.fault &&
                          runs_left_ + kRunsAfterBadStream <= campaign_.shrink_runs;
  return failures_left_ > 0 && runs_left_ > campaign_.shrink_runs / 2 && !is_settled;
}

void Examination::shrink_finding() {
  // A text that passes, although it is nearly the one that fails, clears all that both apply.
  const auto on_run = [this](Trial& trial, const std::optional<Failure>& failure) {
    if (trial.size > 2 * kKiB || trial.fault) return;
    if (failure) {
      inquiry_.add_failure(*failure, place_of(*failure));
    } else {
      inquiry_.add_pass(trial);
    }
  };
  const Failure& first = current_finding().failure();
  Shrunk shrunk = shrink(subject_, first, current_finding().offset(), settings_.base(), runs_left_,
                         progress_, on_run);
  Place place = place_of(shrunk.failure);
  // One byte less passes, so the fault shows at the last.
  if (!place.offset && shrunk.is_shortest) place.offset = shrunk.failure.trial.text.size();
  if (place.offset != current_finding().offset() ||
      shrunk.failure.trial.input() != first.trial.input()) {
    inquiry_.add_failure(shrunk.failure, place);
  }
  set_finding(std::move(shrunk.failure), std::move(place), first.trial.input().size());
}

const Finding& Examination::current_finding() const {
  if (!finding_) throw std::logic_error("no trial has failed yet");
  return *finding_;
}

void Examination::set_finding(Failure failure, Place place, std::size_t first_size) {
  std::vector<conformance::Suspect> suspects = inquiry_.suspects(failure, place);
  finding_ =
      Finding(subject_, std::move(failure), first_size, std::move(place), std::move(suspects));
  progress_.clear();
  save_finding(*finding_);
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
  const Format format = subject_.archive.value_or(settings_.base().format);
  const char* kind = subject_.archive ? " archives" : format == Format::message ? "s" : " streams";
  return fmt::format("Checking the {} on {}{}.\nSettings: {}.\n", role_name(subject_.role),
                     format_name(format), kind, settings_.describe());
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
  if (passed(sample) > 0) {
    text += fmt::format("It also passed {} made from your dictionaries.\n",
                        counted(passed(sample), "text"));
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
                                    {"from_dictionaries", passed(sample)},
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
