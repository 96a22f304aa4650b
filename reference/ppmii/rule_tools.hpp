#pragma once

// What the lists of PPMd's rules are written with.

#include <cstdint>
#include <string_view>

#include "reference/rule_kinds.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::ppmii {

// The rules for the values next to a limit, where `>` in place of `>=` or a constant that is off by
// one would show. They are listed as NAME_below, NAME_at and NAME_above; one may be absent.
struct Boundary {
  const Rule* below = nullptr;
  const Rule* at = nullptr;
  const Rule* above = nullptr;
};

template <std::size_t kCount>
consteval Boundary around(const RuleList<kCount>& list, std::string_view name) {
  Boundary boundary;
  int sides = 0;
  for (const Rule& listed : list.rules) {
    if (!listed.name.starts_with(name)) continue;
    const std::string_view side = listed.name.substr(name.size());
    if (side == "_below") boundary.below = &listed;
    if (side == "_at") boundary.at = &listed;
    if (side == "_above") boundary.above = &listed;
    sides += int{side == "_below" || side == "_at" || side == "_above"};
  }
  if (sides < 2) throw std::invalid_argument("no such boundary is listed");
  return boundary;
}

// Applies the boundary's rule for `value`, if that is within `reach` of `limit`.
inline void apply_near(const Trace& trace, std::int64_t value, std::int64_t limit,
                       const Boundary& boundary, std::int64_t reach = 1) {
  if (value < limit - reach || value > limit + reach) return;
  const Rule* side = value < limit ? boundary.below : value == limit ? boundary.at : boundary.above;
  if (side != nullptr) trace.apply(*side);
}

// Conditions. Those on memory ask for the room that a rule needs at the very least, so in an arena
// of a few KiB a rule may count as possible although no text reaches it.

// The bytes of the root's home and list.
inline constexpr std::uint64_t kRootBytes = 1548;

inline bool cuts_off(const Codec& codec) {
  return codec.has("restore") && codec.get("restore") == 1;
}

// A cut-off turns into a restart only in an arena of which the root fills less than half.
inline bool can_restart(const Codec& codec) {
  return !cuts_off(codec) || codec.get("memory") / 4 * 2 > kRootBytes;
}

template <std::uint64_t kOrder>
bool order_from(const Codec& codec) {
  return codec.get("order") >= kOrder;
}

template <std::uint64_t kBytes>
bool memory_from(const Codec& codec) {
  return codec.get("memory") >= kBytes;
}

// A top context needs a home for itself and for each of its suffixes.
inline bool holds_top(const Codec& codec) {
  return codec.get("memory") > kRootBytes + 12 * codec.get("order");
}

// A list that grows holds its old block and its new one at once, each 6 bytes for an entry.
template <std::uint64_t kEntries>
bool holds_list(const Codec& codec) {
  return codec.get("memory") + 48 > kRootBytes + 12 * kEntries;
}

}  // namespace pmzip::reference::ppmii
