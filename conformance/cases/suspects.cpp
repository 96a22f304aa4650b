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

Evidence::Evidence(reference::Rules rules, reference::RuleSide side) : rules_(std::move(rules)) {
  const auto is_ours = [&](const reference::Rule& rule) {
    return rule.side == reference::RuleSide::both || rule.side == side;
  };
  for (std::size_t place = 0; place < rules_.size(); ++place) {
    const reference::Rule& rule = *rules_[place];
    if (is_ours(rule)) causes_.push_back({&rule, prior_of(rule), nullptr, {place}});
  }
  for (const Routine& routine : routines()) {
    if (!is_ours(routine.rule) || !is_in_use(routine, std::nullopt)) continue;
    causes_.push_back({&routine.rule, routine.weight, &routine});
    for (std::size_t place = 0; place < rules_.size(); ++place) {
      if (routine.is_triggered_by(*rules_[place])) causes_.back().places.push_back(place);
    }
  }
}

bool Evidence::is_in_use(const Routine& routine, const std::optional<Codec>& settings) const {
  return std::ranges::any_of(rules_, [&](const reference::Rule* rule) {
    return spec_of(*rule) == spec_of(routine.rule) && (!settings || rule->is_possible(*settings));
  });
}

Evidence::Firings Evidence::firings_of(const Cause& cause, const Profile& profile,
                                       const Circumstances& circumstances) const {
  using enum Routine::When;
  Firings firings{{cause.rule}};
  const auto fire = [&](std::uint64_t offset, std::uint64_t times) {
    firings.entry.count += times;
    firings.entry.last_offset = std::max(firings.entry.last_offset, offset);
    firings.distances[profile.bucket_of(offset)] += static_cast<std::uint32_t>(times);
  };
  if (cause.routine != nullptr && !is_in_use(*cause.routine, circumstances.settings))
    return firings;
  const Routine::When when = cause.routine == nullptr ? with : cause.routine->when;
  if (when == start) fire(0, 1);
  if (when == end && circumstances.has_ending) fire(profile.end(), 1);
  if (when == each_byte) {
    // Each bucket of distances is twice as wide as the one before.
    for (std::uint64_t near = 0; near <= profile.end();
         near = std::max<std::uint64_t>(2 * near, 1)) {
      fire(profile.end() - near, std::clamp<std::uint64_t>(near, 1, profile.end() + 1 - near));
    }
  }
  for (const std::size_t place : cause.places) {
    const RuleTally::Entry& entry = profile.entries()[place];
    if (entry.count == 0) continue;
    if (when == first_use) {
      fire(entry.first_offset, 1);
      continue;
    }
    firings.entry.count += entry.count;
    firings.entry.last_offset = std::max(firings.entry.last_offset, entry.last_offset);
    std::ranges::transform(firings.distances, profile.distances(place), firings.distances.begin(),
                           std::plus());
  }
  return firings;
}

void Evidence::add(const Profile& profile, Outcome outcome, const Circumstances& circumstances) {
  if (outcome != Outcome::passed) ++failures_;
  for (Cause& cause : causes_) {
    const auto [entry, counts] = firings_of(cause, profile, circumstances);
    const bool only_refuses =
        cause.routine != nullptr && cause.rule->kind == reference::RuleKind::rejection;
    if (entry.count == 0) continue;
    if (only_refuses && outcome != Outcome::passed && !circumstances.was_refused) continue;
    Exposure exposure{outcome};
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
    cause.exposures.push_back(exposure);
  }
}

// The firings of one text are much alike, so a thousand that pass prove far less than a thousand
// texts. Hence the chance that none of n slips shows is taken as 1 / (1 + n), and not e^-n.
double Evidence::log_likelihood(const Cause& cause) const {
  std::vector<double> logs;
  // A slip in PPMd's ledger shows as soon as memory is full: at once, or at a time of its own.
  const bool is_ledgers = spec_of(*cause.rule) == "ppmii_ledger";
  for (std::size_t delay = 0; delay < kDelays.size(); ++delay) {
    if (is_ledgers && delay > 1 && delay + 1 < kDelays.size()) continue;
    for (const double chance : kChances) {
      double sum = static_cast<double>(failures_) * std::log(kUnexplained);
      for (const Exposure& exposure : cause.exposures) {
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

std::vector<Suspect> Evidence::suspects(const Profile& failing,
                                        const Circumstances& circumstances) const {
  std::vector<Suspect> suspects;
  std::vector<double> logs;
  for (const Cause& cause : causes_) {
    const RuleTally::Entry entry = firings_of(cause, failing, circumstances).entry;
    if (entry.count == 0) continue;
    const auto passes = std::ranges::count(cause.exposures, Outcome::passed, &Exposure::outcome);
    suspects.push_back({entry, static_cast<std::uint64_t>(passes), 0});
    logs.push_back(log_likelihood(cause) + std::log(cause.prior));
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
