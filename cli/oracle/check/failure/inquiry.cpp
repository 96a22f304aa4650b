#include "cli/oracle/check/failure/inquiry.hpp"

#include <algorithm>
#include <cmath>

namespace pmzip::oracle {
namespace {

// A longer text is there to fill a model, and each run of it is slow.
constexpr std::uint64_t kLongestProbed = 2 * kKiB;

conformance::Circumstances circumstances_of(const Failure& failure, const Place& place) {
  const std::optional<TracedStep>& step = place.divergence.expected;
  return {failure.trial.coding.codec, !step || step->offset >= failure.trial.text.size(),
          failure.kind == Failure::Kind::refused_good_input};
}

// With whole bits for each choice, the step that differs is the one that went wrong.
bool is_exact(const Place& place) {
  const auto has_whole_bits = [](const TracedStep& step) {
    return step.bits == std::floor(step.bits);
  };
  return place.offset && std::ranges::all_of(place.divergence.before, has_whole_bits);
}

}  // namespace

Inquiry::Inquiry(const Subject& subject, reference::Rules rules)
    : subject_(subject), rules_(std::move(rules)), evidence_(rules_, side_of(subject.role)) {}

void Inquiry::add_pass(Trial& trial) {
  // A stream that is rightly rejected may have been decoded wrongly, so it proves nothing.
  if (trial.fault) return;
  evidence_.add(trial.need_profile(rules_), conformance::Outcome::passed, {trial.coding.codec});
}

void Inquiry::add_failure(const Failure& failure, const Place& place) {
  evidence_.add(profile_at(failure, place, rules_), place.outcome(),
                circumstances_of(failure, place));
}

void Inquiry::look_into(const Failure& failure, std::uint64_t& runs) {
  Place place = place_of(failure);
  const Trial& trial = failure.trial;
  if (trial.canonical && !is_exact(place) &&
      place.offset.value_or(trial.text.size()) <= kLongestProbed) {
    place = first_wrong_byte(failure, std::move(place), runs);
  }
  add_failure(failure, place);
}

// A crash tells no place, and a range coder shows a slip some bytes late. But its ending gives away
// its state, so the shortest start of the text that fails ends with the slip.
Place Inquiry::first_wrong_byte(const Failure& failure, Place shown, std::uint64_t& runs) const {
  const Trial& whole = failure.trial;
  std::uint64_t failing = std::min(shown.offset.value_or(whole.size) + 1, whole.size);
  std::uint64_t untried = 0;
  // The slip is mostly close before where it shows.
  for (std::uint64_t stride = shown.offset ? 1 : failing; untried < failing; stride *= 3) {
    if (runs == 0) return shown;
    --runs;
    const std::uint64_t size =
        std::max(failing - std::min(stride, failing), (untried + failing) / 2);
    Trial start = Trial::of_text(whole.role, whole.coding,
                                 Bytes(whole.text.data(), whole.text.data() + size));
    const std::optional<Failure> other = subject_.judge(start);
    if (other && other->is_slow()) return shown;
    if (other) {
      failing = size;
    } else {
      untried = size + 1;
    }
    stride = std::min(stride, failing);
  }
  if (failing == whole.size) return {shown.offset.value_or(failing), std::move(shown.divergence)};
  // If the empty text fails, the slip is in the start or the ending, and no byte is to blame.
  if (failing == 0) return shown;
  return {failing - 1, find_offset(whole.coding, whole.stream, whole.read_limit(), failing - 1)};
}

std::vector<conformance::Suspect> Inquiry::suspects(const Failure& failure,
                                                    const Place& place) const {
  return evidence_.suspects(profile_at(failure, place, rules_), circumstances_of(failure, place));
}

}  // namespace pmzip::oracle
