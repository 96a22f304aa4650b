#include "optimized/lz77/finder.hpp"

#include <algorithm>
#include <bit>

#include "optimized/support/cpu.hpp"
#include "optimized/support/gates.hpp"
#include "optimized/support/tuning.hpp"
#include "optimized/support/zeroed_array.hpp"

#if PMZIP_X86
#include <emmintrin.h>
#endif

namespace pmzip::optimized::lz77 {
namespace {

constexpr std::uint32_t kScan = 1U << 31;

// How many bytes agree, of kDepth, given that the first does.
std::size_t common_length(const std::uint8_t* a, const std::uint8_t* b) {
#if PMZIP_X86
  static_assert(MatchFinder::kDepth == 1 + sizeof(__m128i));
  const __m128i equal = _mm_cmpeq_epi8(_mm_loadu_si128(reinterpret_cast<const __m128i*>(a + 1)),
                                       _mm_loadu_si128(reinterpret_cast<const __m128i*>(b + 1)));
  return 1 + __builtin_ctz(~_mm_movemask_epi8(equal));
#else
  return std::mismatch(a + 1, a + MatchFinder::kDepth, b + 1).first - a;
#endif
}

}  // namespace

MatchFinder::MatchFinder(std::size_t largest_buffer)
    : text_(largest_buffer + kDepth), groups_(largest_buffer), leads_(largest_buffer) {}

std::uint64_t MatchFinder::footprint(std::size_t largest_buffer) {
  return zeroed_footprint(largest_buffer + kDepth) + Groups::footprint(largest_buffer) +
         zeroed_footprint(4 * largest_buffer);
}

void MatchFinder::index(ByteView buffer, Checkpoints& checkpoints) {
  std::ranges::copy(buffer, text_.data());
  split(groups_.start(buffer.size()), 0, checkpoints);
}

// The members share `depth` bytes. The first has its match outside the group, and has its lead.
void MatchFinder::sort(Group group, std::size_t depth, Checkpoints& checkpoints) {
  if (depth == kDepth) {
    lead_later_members_to(groups_[group.begin], group);
  } else if (group.size <= tuning::kLargestScan) {
    lead_later_members_to(kScan | static_cast<std::uint32_t>(group.begin), group);
  } else {
    note_passed(Gate::lz77_deep_split);
    split(group, depth, checkpoints);
  }
}

void MatchFinder::lead_later_members_to(std::uint32_t lead, Group group) {
  for (std::size_t i = 1; i < group.size; ++i) leads_[groups_[group.begin + i]] = lead;
}

void MatchFinder::split(Group group, std::size_t depth, Checkpoints& checkpoints) {
  checkpoints.count_preparation(group.size);
  const std::uint32_t first = groups_[group.begin];
  const Groups::Parts parts = groups_.split(group, &text_[depth]);
  // The first of a part shares `depth` bytes and no more with all earlier members.
  for (std::size_t part = 1; part < parts.count; ++part) leads_[groups_[parts[part].begin]] = first;
  for (std::size_t part = 0; part < parts.count; ++part) sort(parts[part], depth + 1, checkpoints);
}

Match MatchFinder::find_deepest(std::size_t position) const {
  const std::uint8_t* const text = text_.data();
  const std::uint32_t lead = leads_[position];
  if (lead < kScan) {
    return {lead, text[lead] == text[position] ? common_length(text + lead, text + position) : 0};
  }
  // The greatest score has the greatest length, and then the least position.
  std::uint64_t best = 0;
  for (const std::uint32_t* member = &groups_[lead - kScan]; *member != position; ++member) {
    best = std::max(best, common_length(text + *member, text + position) << 32 | ~*member);
  }
  return {~static_cast<std::uint32_t>(best), best >> 32};
}

Match MatchFinder::find(std::size_t position, std::size_t limit) const {
  Match match = find_deepest(position);
  // Bytes beyond the limit break no ties (§5), so look for the match's own earlier match. Each is
  // shorter than the one before, which ends this soon.
  while (match.length > limit && match.position != 0) {
    const Match earlier = find_deepest(match.position);
    if (earlier.length < limit) break;
    match = earlier;
  }
  return {match.position, std::min(match.length, limit)};
}

}  // namespace pmzip::optimized::lz77
