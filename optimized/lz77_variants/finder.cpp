#include "optimized/lz77_variants/finder.hpp"

#include <algorithm>
#include <bit>

#include "optimized/coders/primitives.hpp"

namespace pmzip::optimized::lz77_variants {
namespace {

constexpr std::uint32_t kScan = 1U << 31;
constexpr std::uint32_t kNoLead = ~0U;
constexpr std::size_t kOrder0Depth = 16;
// Whole words that cover any limit.
constexpr std::size_t kCompared = 24;

std::size_t bytes_alike(const std::uint8_t* a, const std::uint8_t* b, std::size_t limit) {
  for (std::size_t at = 0; at < limit; at += 8) {
    const std::uint64_t unlike = load_big_endian(a + at) ^ load_big_endian(b + at);
    if (unlike != 0) return std::min<std::size_t>(at + std::countl_zero(unlike) / 8, limit);
  }
  return limit;
}

}  // namespace

WindowFinder::WindowFinder(const Settings& settings, std::size_t largest_stretch)
    : window_(settings.window),
      deepest_(settings.order + Shape(settings, settings.order).longest),
      text_(largest_stretch + kCompared),
      groups_(largest_stretch),
      leads_(largest_stretch),
      deep_leads_(largest_stretch) {}

std::uint64_t WindowFinder::footprint(std::size_t largest_stretch) {
  return zeroed_footprint(largest_stretch + kCompared) + lz77::Groups::footprint(largest_stretch) +
         2 * zeroed_footprint(4 * largest_stretch);
}

void WindowFinder::index(const std::uint8_t* text, const Stretch& stretch,
                         Checkpoints& checkpoints) {
  room_ = stretch.room;
  std::copy_n(text, std::min(stretch.size + kCompared, room_), text_.data());
  std::fill_n(leads_.data(), stretch.size, kNoLead);
  std::fill_n(deep_leads_.data(), stretch.size, kNoLead);
  sort(groups_.start(stretch.size), 0, checkpoints);
}

// The members share `depth` bytes.
void WindowFinder::sort(Group group, std::size_t depth, Checkpoints& checkpoints) {
  const bool to_scan = group.size <= tuning::kLargestScan;
  if (to_scan || depth >= 2) lead_members(group, depth, to_scan);
  if (to_scan || depth == deepest_) return;

  if (depth > 0) note_passed(Gate::lz77_deep_split);
  checkpoints.count_preparation(group.size);
  // A member that has reached the end of the buffer keeps the lead that it has.
  if (groups_[group.begin + group.size - 1] + depth == room_) --group.size;
  const lz77::Groups::Parts parts = groups_.split(group, &text_[depth]);
  for (std::size_t part = 0; part < parts.count; ++part) sort(parts[part], depth + 1, checkpoints);
}

void WindowFinder::lead_members(Group group, std::size_t depth, bool to_scan) {
  std::uint32_t* const leads = depth > kOrder0Depth ? deep_leads_.data() : leads_.data();
  std::size_t earliest = group.begin;
  for (std::size_t place = group.begin + 1; place < group.begin + group.size; ++place) {
    const std::uint32_t member = groups_[place];
    while (groups_[earliest] + window_ < member) ++earliest;
    if (earliest == place) continue;
    leads[member] = to_scan ? kScan | static_cast<std::uint32_t>(earliest) : groups_[earliest];
  }
}

Match WindowFinder::find(std::size_t position, std::size_t limit) const {
  const std::uint8_t* const text = text_.data();
  const bool is_deep = limit > kOrder0Depth && deep_leads_[position] != kNoLead;
  const std::uint32_t lead = is_deep ? deep_leads_[position] : leads_[position];
  if (lead == kNoLead) return {};
  if (lead < kScan) return {lead, bytes_alike(text + lead, text + position, limit)};
  // The greatest score has the greatest length, and then the least position.
  std::uint64_t best = 0;
  for (const std::uint32_t* member = &groups_[lead - kScan]; *member != position; ++member) {
    const std::uint64_t length = bytes_alike(text + *member, text + position, limit);
    best = std::max(best, length << 32 | ~*member);
  }
  return {~static_cast<std::uint32_t>(best), static_cast<std::size_t>(best >> 32)};
}

}  // namespace pmzip::optimized::lz77_variants
