#include "conformance/cases/profile.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

namespace pmzip::conformance {
namespace {

constexpr std::uint64_t kRepeated = 3;
constexpr std::uint64_t kOften = 12;
constexpr std::uint64_t kConstantly = 64;

}  // namespace

Profile::Profile(const reference::Rules& rules, std::uint64_t end)
    : tally_(rules),
      end_(end),
      distances_(rules.size()),
      repeated_by_(rules.size()),
      waiting_(rules.size()) {
  for (const reference::Rule* rule : rules) {
    const bool is_full =
        rule->name == "ppmii_ledger.request_fails" || rule->name == "ppmii_ledger.history_full";
    const bool waits = rule->section.starts_with("ppmii_ledger ");
    timings_.push_back(waits ? Timing::when_full : Timing::at_once);
    if (is_full) timings_.back() = Timing::full;
  }
}

void Profile::count_all_at_once() { std::ranges::fill(timings_, Timing::at_once); }

std::size_t Profile::bucket_of(std::uint64_t offset) const {
  return std::bit_width(std::min<std::uint64_t>(end_ - std::min(end_, offset), UINT32_MAX));
}

void Profile::count(std::size_t place, std::uint32_t firings, std::uint64_t offset) {
  distances_[place][bucket_of(offset)] += firings;
}

void Profile::count_waiting(std::uint64_t offset) {
  last_full_ = offset;
  for (std::size_t place = 0; place < waiting_.size(); ++place) {
    // All of them together move the one moment, so they are worth little more than one.
    if (waiting_[place] == 0) continue;
    count(place, std::bit_width(std::exchange(waiting_[place], 0)) / 4 + 1, offset);
    if (repeated_by_[place] < offset && depth(place) <= Depth::repeated)
      repeated_by_[place] = offset;
  }
}

void Profile::add(const reference::Firing& firing) {
  const std::optional<std::size_t> place = tally_.place_of(firing.rule);
  if (!place) return;
  tally_.add_at(*place, firing.offset);
  if (tally_.entries()[*place].count <= kRepeated) repeated_by_[*place] = firing.offset;
  if (timings_[*place] == Timing::full) count_waiting(firing.offset);
  if (timings_[*place] == Timing::when_full && firing.offset != last_full_) {
    ++waiting_[*place];
  } else {
    count(*place, 1, firing.offset);
  }
}

void Profile::add_late(const reference::Firing& firing) {
  const std::optional<std::size_t> place = tally_.place_of(firing.rule);
  if (!place || timings_[*place] == Timing::at_once) return;
  if (timings_[*place] == Timing::full || firing.offset == last_full_) add(firing);
}

// It could have been at any byte so far, so the distance is that of the text's start.
void Profile::add_untimely_full() { count_waiting(0); }

reference::RuleListener Profile::listener() {
  return [this](const reference::Firing& firing) { add(firing); };
}

std::uint64_t Profile::tail_of(std::uint64_t size) {
  return std::bit_floor(std::clamp<std::uint64_t>(size / 8, 32, 16 * kKiB));
}

Depth Profile::depth(std::size_t place) const {
  const Distances& counts = distances_[place];
  const std::uint64_t followed =
      std::accumulate(counts.begin() + std::bit_width(tail_of(end_)), counts.end(), 0ULL);
  if (followed >= kConstantly) return Depth::constantly;
  if (followed >= kOften) return Depth::often;
  if (followed >= kRepeated) return Depth::repeated;
  if (followed > 0) return Depth::followed;
  return entries()[place].count > 0 ? Depth::reached : Depth::unreached;
}

}  // namespace pmzip::conformance
