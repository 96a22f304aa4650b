#include "conformance/cases/profile.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

namespace pmzip::conformance {
namespace {

constexpr std::uint64_t kRepeated = 3;
constexpr std::uint64_t kOften = 12;
constexpr std::uint64_t kConstantly = 64;

}  // namespace

Profile::Profile(const reference::Rules& rules, std::uint64_t end)
    : tally_(rules), end_(end), distances_(rules.size()), repeated_by_(rules.size()) {}

void Profile::add(const reference::Firing& firing) {
  const std::optional<std::size_t> place = tally_.place_of(firing.rule);
  if (!place) return;
  tally_.add(firing);
  const std::uint64_t distance = end_ - std::min(end_, firing.offset);
  ++distances_[*place][std::bit_width(std::min<std::uint64_t>(distance, UINT32_MAX))];
  if (tally_.entries()[*place].count <= kRepeated) repeated_by_[*place] = firing.offset;
}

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
