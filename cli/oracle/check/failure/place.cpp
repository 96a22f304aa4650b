#include "cli/oracle/check/failure/place.hpp"

#include <algorithm>
#include <cmath>

namespace pmzip::oracle {
namespace {

std::uint64_t end_of_steps(const Divergence& divergence) {
  if (divergence.expected) return divergence.expected->offset;
  if (divergence.before.empty()) return 0;
  return divergence.before.back().offset + divergence.before.back().length;
}

// A decoder that gave up may have written wrong bytes first.
std::optional<std::uint64_t> wrong_byte_of(const Failure& failure) {
  const Trial& trial = failure.trial;
  if (trial.role == Role::encoder || trial.fault || !failure.run.output) return std::nullopt;
  const auto [right, written] = std::ranges::mismatch(trial.text, *failure.run.output);
  const bool only_stops = written == failure.run.output->end();
  if (only_stops && failure.kind != Failure::Kind::wrong_text) return std::nullopt;
  return right - trial.text.begin();
}

// Rules are placed by how much text has been coded, which for a lane is not its step's offset.
std::uint64_t covered_before(const TracedStep& step, const Trial& trial) {
  if (!is_of_lane(step) || trial.coding.format == Format::pmz) return step.offset;
  std::uint64_t covered = 0;
  trial.replay([&](const reference::Firing& firing) {
    if (firing.position <= step.position) covered = firing.offset;
  });
  return covered;
}

}  // namespace

Place place_of(const Failure& failure) {
  const Trial& trial = failure.trial;
  const std::uint64_t size = trial.read_limit();
  if (failure.kind == Failure::Kind::different_stream) {
    Divergence divergence =
        compare_streams(trial.coding, trial.stream, failure.run.output.value_or(Bytes()), size);
    return {end_of_steps(divergence), std::move(divergence)};
  }
  Place place{wrong_byte_of(failure)};
  place.divergence =
      find_offset(trial.coding, trial.stream, size, place.offset.value_or(UINT64_MAX));
  place.divergence.fault = trial.fault;
  if (trial.fault) place.offset = end_of_steps(place.divergence);
  return place;
}

conformance::Profile profile_at(const Failure& failure, const Place& place,
                                const reference::Rules& rules) {
  const std::optional<TracedStep>& step = place.divergence.expected;
  const std::uint64_t end = step ? covered_before(*step, failure.trial)
                                 : place.offset.value_or(failure.trial.text.size());
  conformance::Profile profile(rules, end);
  const bool has_bits =
      failure.kind == Failure::Kind::different_stream ||
      (failure.trial.role == Role::decoder && failure.kind != Failure::Kind::crash);
  if (!has_bits) profile.count_all_at_once();
  // A rule that describes a step may be named only once the step is done.
  const std::uint64_t last = step ? end + step->length : UINT64_MAX;
  // But the next step's rules come after more bits, although an escape covers no text.
  const bool is_timed = step && failure.trial.coding.format != Format::pmz;
  const double last_bit = is_timed ? step->position + step->bits + 1e-6 : HUGE_VAL;
  failure.trial.replay([&](const reference::Firing& firing) {
    if (firing.offset <= last && firing.position <= last_bit) {
      profile.add(firing);
    } else if (firing.offset <= last + 16 + last / 64) {
      // The subject's memory may have been full a little sooner than the reference's.
      profile.add_late(firing);
    }
  });
  // A slip that shows in a shorter text has other and likelier causes.
  if (place.offset >= 2 * kKiB) profile.add_untimely_full();
  return profile;
}

}  // namespace pmzip::oracle
