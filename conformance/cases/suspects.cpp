#include "conformance/cases/suspects.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>

namespace pmzip::conformance {
namespace {

// The chances that a firing goes wrong. Most slips show every time, so high ones come more often.
constexpr std::array kChances{16.0, 8.0, 4.0, 2.0, 1.0, 0.3, 0.1, 0.02, 4e-3, 5e-4, 5e-5, 5e-6};
// The likelihood of a failure in which the rule took no part, as if there were a second slip.
constexpr double kUnexplained = 1e-7;

// Reorganising a model is the hardest part to get right.
double prior_of(const reference::Rule& rule) {
  return rule.kind == reference::RuleKind::ordinary ? 1 : 3;
}

double log_of_sum(const std::vector<double>& logs) {
  const double top = *std::ranges::max_element(logs);
  double sum = 0;
  for (const double each : logs) sum += std::exp(each - top);
  return top + std::log(sum);
}

void put_the_lead_first(std::vector<Suspect>& suspects) {
  std::map<std::string_view, double> by_section;
  for (const Suspect& suspect : suspects) by_section[suspect.here.rule->section] += suspect.share;
  const auto lead = std::ranges::max_element(
      suspects, {}, [&](const Suspect& suspect) { return by_section[suspect.here.rule->section]; });
  std::rotate(suspects.begin(), lead, lead + 1);
}

}  // namespace

Evidence::Evidence(reference::Rules rules, reference::RuleSide side)
    : rules_(std::move(rules)), side_(side), exposures_(rules_.size()) {}

void Evidence::add(const Profile& profile, Outcome outcome) {
  if (outcome != Outcome::passed) ++failures_;
  for (std::size_t place = 0; place < rules_.size(); ++place) {
    if (profile.entries()[place].count == 0) continue;
    Exposure exposure{outcome};
    const Profile::Distances& counts = profile.distances(place);
    for (std::size_t bits = 0; bits < counts.size(); ++bits) {
      const double distance = std::floor(std::ldexp(0.7, static_cast<int>(bits)));
      for (std::size_t delay = 0; delay < kDelays.size() && counts[bits] > 0; ++delay) {
        // Half of the slips show within the typical delay, and the rest ever more slowly.
        const auto shown = [&](double bytes) { return bytes / (bytes + kDelays[delay]); };
        const double just_then = shown(distance + 1) - shown(distance);
        const double sooner = shown(outcome == Outcome::failed_at_end ? distance : distance + 1);
        exposure.before[delay] += static_cast<float>(counts[bits] * sooner);
        exposure.at_end[delay] += static_cast<float>(counts[bits] * just_then);
      }
    }
    exposures_[place].push_back(exposure);
  }
}

// The firings of one text are much alike, so a thousand that pass prove far less than a thousand
// texts. Hence the chance that none of n slips shows is taken as 1 / (1 + n), and not e^-n.
double Evidence::log_likelihood(std::size_t place) const {
  std::vector<double> logs;
  for (std::size_t delay = 0; delay < kDelays.size(); ++delay) {
    for (const double chance : kChances) {
      double sum = static_cast<double>(failures_) * std::log(kUnexplained);
      for (const Exposure& exposure : exposures_[place]) {
        const double unseen = 1 / (1 + chance * exposure.before[delay]);
        const double seen = exposure.outcome == Outcome::failed_somewhere
                                ? 1 - unseen
                                : std::min(chance * exposure.at_end[delay], 1.0) * unseen * unseen;
        sum += std::log(exposure.outcome == Outcome::passed ? unseen : 1 + seen / kUnexplained);
      }
      logs.push_back(sum);
    }
  }
  return log_of_sum(logs);
}

std::vector<Suspect> Evidence::suspects(const Profile& failing) const {
  std::vector<Suspect> suspects;
  std::vector<double> logs;
  for (std::size_t place = 0; place < rules_.size(); ++place) {
    const reference::Rule& rule = *rules_[place];
    const bool is_ours = rule.side == reference::RuleSide::both || rule.side == side_;
    if (failing.entries()[place].count == 0 || !is_ours) continue;
    const auto passes = std::ranges::count(exposures_[place], Outcome::passed, &Exposure::outcome);
    suspects.push_back({failing.entries()[place], static_cast<std::uint64_t>(passes), 0});
    logs.push_back(log_likelihood(place) + std::log(prior_of(rule)));
  }
  if (suspects.empty()) return suspects;
  const double total = log_of_sum(logs);
  for (std::size_t index = 0; index < logs.size(); ++index) {
    suspects[index].share = std::exp(logs[index] - total);
  }
  std::ranges::stable_sort(suspects, std::greater(), &Suspect::share);
  put_the_lead_first(suspects);
  return suspects;
}

}  // namespace pmzip::conformance
