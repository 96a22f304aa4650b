#pragma once

// The rules of spec/ppmc.md, which vlppm shares.

#include <algorithm>
#include <cstdint>

#include "common/settings/ppmc.hpp"
#include "reference/rule_kinds.hpp"

namespace pmzip::reference::ppmc {

template <int kOrder>
bool has_order(const Codec& codec) {
  return settings::Ppmc(codec).order >= kOrder;
}

template <std::uint64_t kSum>
bool keeps_sum(const Codec& codec) {
  return codec.get("ceiling") > kSum;
}

// The entries of a model in which every context has every byte. From order 3 on that is more than
// any setting of `entries`.
inline std::uint64_t most_entries(const Codec& codec) {
  std::uint64_t most = 256;
  for (int order = std::min(settings::Ppmc(codec).order, 3); order > 0; --order) {
    most = 256 * (most + 1);
  }
  return most;
}

template <std::uint64_t kEntries>
bool holds(const Codec& codec) {
  return codec.get("entries") > kEntries && most_entries(codec) >= kEntries;
}

template <std::uint64_t kShortBy>
bool fills(const Codec& codec) {
  return codec.get("entries") <= most_entries(codec) + kShortBy;
}

inline bool overfills(const Codec& codec) {
  return has_order<1>(codec) && codec.get("entries") < most_entries(codec);
}

// Whether the model outlasts the first byte after a restart, which adds an entry at every order.
inline bool outlasts_a_byte(const Codec& codec) {
  return codec.get("entries") > codec.get("order") + 1;
}

inline bool list_reaches_ceiling(const Codec& codec) {
  return codec.get("ceiling") <= std::min<std::uint64_t>(256, codec.get("entries"));
}

// The total is a sum below `ceiling`, and the number of entries.
inline bool total_passes_16_bits(const Codec& codec) {
  return codec.get("ceiling") + std::min<std::uint64_t>(256, codec.get("entries") - 1) > 65536;
}

// clang-format off
inline constexpr auto kRules = rule_list({
  plain_rule("ppmc.new_entry", "ppmc 3.1", "A list lacks the byte, and gains an entry at its end."),
  plain_rule("ppmc.count_in_place", "ppmc 3.1", "The byte is the first with its count, and stays where it is."),
  plain_rule("ppmc.swap_with_neighbour", "ppmc 3.1", "The byte changes places with the entry before it, which has the same count."),
  plain_rule("ppmc.swap_over_others", "ppmc 3.1", "The byte changes places with the first of several entries with its count, and those between stay."),
  plain_rule("ppmc.sum_below_ceiling", "ppmc 3.1", "A list's sum comes to one below `ceiling`, and it is not halved."),
  event_rule("ppmc.halve", "ppmc 3.2", "A list's sum has reached `ceiling`, so its counts are halved."),
  plain_rule("ppmc.halve_for_new_entry", "ppmc 3.1", "It is a new entry that brings a list's sum to `ceiling`."),
  plain_rule("ppmc.halve_odd_count", "ppmc 3.2", "An odd count above 1 is halved, and rounds up.", keeps_sum<2>),
  plain_rule("ppmc.halve_only_once", "ppmc 3.1", "A list's sum is still `ceiling` or more after its one halving.", list_reaches_ceiling),
  plain_rule("ppmc.halved_list", "ppmc 3.2", "A choice is coded in a list that has been halved once."),
  plain_rule("ppmc.twice_halved_list", "ppmc 3.2", "A choice is coded in a list that has been halved more than once."),
  plain_rule("ppmc.short_context", "ppmc 4", "Fewer than `order` bytes precede the byte, so it starts at a lower order.", has_order<1>),
  plain_rule("ppmc.zero_context", "ppmc 4", "A byte is found in a context of zero bytes, which shares its list with no shorter one.", has_order<1>),
  plain_rule("ppmc.high_context", "ppmc 4", "A byte is found in a context whose last byte is above 127.", has_order<1>),
  plain_rule("ppmc.long_context", "ppmc 4", "A byte is found at order 5 or above, whose context does not fit 32 bits.", has_order<5>),
  plain_rule("ppmc.longest_context", "ppmc 4", "A byte is found at order 8.", all_hold<has_order<8>, outlasts_a_byte>),
  plain_rule("ppmc.pass_empty", "ppmc 5.1", "A context's list is empty, so nothing is coded in it."),
  plain_rule("ppmc.pass_excluded", "ppmc 5.1", "All bytes of a context's list are excluded, so nothing is coded in it.", has_order<1>),
  plain_rule("ppmc.found", "ppmc 5.1", "A byte is found with none excluded."),
  plain_rule("ppmc.found_after_escape", "ppmc 5.1", "A byte is found in a list whose excluded entries weigh 0.", has_order<1>),
  plain_rule("ppmc.escape", "ppmc 5.1", "A byte's first escape is coded."),
  plain_rule("ppmc.further_escape", "ppmc 5.1", "A further escape is coded, whose weight counts the excluded entries too.", has_order<1>),
  plain_rule("ppmc.full_list", "ppmc 5.1", "A choice is coded in a list of all 256 bytes, whose escape still has its weight.", holds<256>),
  plain_rule("ppmc.count_past_8_bits", "ppmc 5.1", "A choice is coded in a list with a count of 256 or more.", keeps_sum<256>),
  plain_rule("ppmc.count_past_15_bits", "ppmc 5.1", "A choice is coded in a list with a count of 32768 or more.", keeps_sum<32768>),
  plain_rule("ppmc.total_past_16_bits", "ppmc 5.1", "A choice has a total of 65536 or more.", total_passes_16_bits),
  plain_rule("ppmc.literal", "ppmc 5.2", "A literal is coded among all 256 bytes."),
  plain_rule("ppmc.literal_after_escape", "ppmc 5.2", "A literal is coded among the bytes that are not excluded."),
  plain_rule("ppmc.last_literal", "ppmc 5.2", "A literal is the only byte that is not excluded, and its choice has the total 1.", holds<255>),
  plain_rule("ppmc.update_exclusion", "ppmc 6.1", "A byte is found above order 0, so the shorter contexts do not count it.", has_order<1>),
  plain_rule("ppmc.large_model", "ppmc 6.1", "A byte is found in a model of more than 65536 entries.", holds<65537>),
  event_rule("ppmc.restart", "ppmc 6.2", "The lists hold `entries` entries or more, and are all emptied.", fills<0>),
  plain_rule("ppmc.one_below_limit", "ppmc 6.2", "A byte is coded in a model that is one entry short of a restart.", fills<1>),
  plain_rule("ppmc.restarted_at_limit", "ppmc 6.2", "A byte follows a restart at exactly `entries` entries.", fills<0>),
  plain_rule("ppmc.restarted_past_limit", "ppmc 6.2", "A byte follows a restart that waited for the whole update, and so for more than `entries` entries.", overfills),
  plain_rule("ppmc.found_after_restart", "ppmc 6.2", "A byte is found after the first restart.", fills<0>),
  plain_rule("ppmc.found_after_later_restart", "ppmc 6.2", "A byte is found after the second or a later restart.", fills<0>),
  plain_rule("ppmc.context_across_restart", "ppmc 6.2", "A byte is found in the longest context of the first byte after a restart.", all_hold<fills<0>, has_order<1>>),
  rejection_rule("ppmc.bad_escape", "ppmc 5.2", "The escapes have excluded every byte.", holds<256>),
});
// clang-format on

}  // namespace pmzip::reference::ppmc
