#pragma once

#include <cstdint>

#include "common/settings/ppmvc.hpp"
#include "reference/rule_kinds.hpp"

namespace pmzip::reference::ppmvc {

inline bool tests_left(const Codec& codec) { return settings::Ppmvc(codec).tests_left; }
inline bool can_raise_minlml(const Codec& codec) {
  return tests_left(codec) && codec.get("minlml") < 255;
}
inline bool has_several_pointers(const Codec& codec) { return settings::Ppmvc(codec).pointers > 1; }

template <std::uint64_t kDistance>
bool reaches_back(const Codec& codec) {
  return codec.get("window") >= kDistance;
}

// A text is at most 1 GiB long.
inline bool can_leave_window(const Codec& codec) { return !reaches_back<kGiB>(codec); }

// Whether the least group above 0 that a decoder accepts is this one or a greater.
template <std::uint64_t kGroup>
bool least_group_from(const Codec& codec) {
  return codec.get("minrml") / codec.get("divisor") >= kGroup;
}

template <std::uint64_t kGroup>
bool has_group(const Codec& codec) {
  return !least_group_from<kGroup + 1>(codec);
}

inline bool can_match(const Codec& codec) { return has_group<255>(codec); }
inline bool has_remainders(const Codec& codec) { return codec.get("divisor") > 1; }
inline bool minrml_below_divisor(const Codec& codec) {
  return codec.get("minrml") < codec.get("divisor");
}

inline bool minrml_refuses_groups(const Codec& codec) {
  return codec.get("minrml") > codec.get("divisor") &&
         codec.get("minrml") <= 255 * codec.get("divisor") + 1;
}

// clang-format off
inline constexpr auto kRules = rule_list({
  plain_rule("ppmvc.below_top", "ppmvc 3", "The current context is not top, so it has no record."),
  plain_rule("ppmvc.first_visit", "ppmvc 3", "A record has no pointer yet."),
  plain_rule("ppmvc.pointer_dropped", "ppmvc 3", "A full record drops its oldest pointer for the present position."),
  event_rule("ppmvc.records_lost", "ppmvc 2", "The model has restarted, so all records are gone."),
  plain_rule("ppmvc.at_window", "ppmvc 3.1", "The candidate is exactly `window` bytes back.", can_leave_window),
  plain_rule("ppmvc.just_past_window", "ppmvc 3.1", "A pointer would be the candidate, but is one byte too far back.", can_leave_window),
  plain_rule("ppmvc.far_candidate", "ppmvc 3.1", "The candidate is 65536 or more bytes back.", reaches_back<65536>),
  plain_rule("ppmvc.lml_past_window", "ppmvc 3.1", "The candidate is eligible only because bytes outside the window count for its LML.", all_hold<tests_left, can_leave_window>),
  plain_rule("ppmvc.lml_at_minlml", "ppmvc 3.1", "The candidate's LML equals the record's MinLML, which is enough.", tests_left),
  plain_rule("ppmvc.lml_just_short", "ppmvc 3.1", "There is no candidate, as a pointer's LML is one below MinLML.", tests_left),
  plain_rule("ppmvc.lml_short_of_raised", "ppmvc 3.1", "There is no candidate, though there would be one at the record's first MinLML.", can_raise_minlml),
  plain_rule("ppmvc.lml_at_text_start", "ppmvc 3.1", "The candidate's left match reaches back to the start of the text.", tests_left),
  plain_rule("ppmvc.greatest_lml", "ppmvc 3.1", "The candidate's LML stops at 255.", tests_left),
  plain_rule("ppmvc.older_pointer_wins", "ppmvc 3.1", "An older pointer has a greater LML than the newest, and is the candidate.", all_hold<has_several_pointers, reaches_back<2>>),
  plain_rule("ppmvc.oldest_pointer_wins", "ppmvc 3.1", "The candidate is the pointer that the record is about to drop.", all_hold<has_several_pointers, reaches_back<2>>),
  plain_rule("ppmvc.newest_of_equals", "ppmvc 3.1", "Several pointers have the greatest LML, and the newest is the candidate.", all_hold<has_several_pointers, reaches_back<2>>),
  plain_rule("ppmvc.tie_at_greatest_lml", "ppmvc 3.1", "Several pointers have the LML 255, and bytes further back break no tie.", all_hold<has_several_pointers, reaches_back<2>>),
  plain_rule("ppmvc.miss", "ppmvc 3.2", "The group is 0."),
  plain_rule("ppmvc.match", "ppmvc 3.2", "The group is above 0.", can_match),
  plain_rule("ppmvc.least_group", "ppmvc 3.2", "A match has the least group that is possible.", can_match),
  plain_rule("ppmvc.group_254", "ppmvc 3", "The group is 254, the greatest after which the model codes a byte.", has_group<254>),
  plain_rule("ppmvc.group_255", "ppmvc 3", "The group is 255, so a new look-up follows at once.", can_match),
  plain_rule("ppmvc.continued", "ppmvc 3", "A group is coded right after the group 255.", can_match),
  plain_rule("ppmvc.overlap", "ppmvc 3", "A match overlaps its source.", can_match),
  plain_rule("ppmvc.match_to_text_end", "ppmvc 3", "A match ends with the text.", can_match),
  plain_rule("ppmvc.minlml_raised", "ppmvc 3", "The group 0 raises the record's MinLML.", can_raise_minlml),
  plain_rule("ppmvc.greatest_minlml", "ppmvc 3", "The group 0 leaves a MinLML of 255 as it is.", tests_left),
  encoder_rule("ppmvc.rml_just_short", "ppmvc 3.2", "The RML is one below `minrml`, so the group is 0 though it covers the divisor.", minrml_refuses_groups),
  encoder_rule("ppmvc.rml_at_minrml", "ppmvc 3.2", "The RML equals `minrml`, which is enough.", can_match),
  encoder_rule("ppmvc.rml_below_divisor", "ppmvc 3.2", "The RML reaches `minrml` but not the divisor, so the group is 0.", minrml_below_divisor),
  encoder_rule("ppmvc.rml_rounded_down", "ppmvc 3.2", "The RML is no multiple of the divisor, so the match is shorter.", has_remainders),
  plain_rule("ppmvc.counts_at_limit", "ppmvc 3.3", "A group is coded with counts whose sum is exactly 32768."),
  event_rule("ppmvc.halve_groups", "ppmvc 3.3", "The sum of the groups' counts is above 32768, so they are halved."),
  plain_rule("ppmvc.group_after_halving", "ppmvc 3.3", "A group is coded after the first halving."),
  plain_rule("ppmvc.group_after_later_halving", "ppmvc 3.3", "A group is coded after the second or a later halving."),
  plain_rule("ppmvc.group_after_restart", "ppmvc 3.3", "A group is coded with counts that have outlived a restart of the model."),
  plain_rule("ppmvc.pass_to_context", "ppmvc 4", "A matched byte leads to a context, and changes nothing else.", can_match),
  plain_rule("ppmvc.pass_to_bookmark", "ppmvc 4", "A matched byte leads to a bookmark, so a context is built.", can_match),
  plain_rule("ppmvc.pass_below_top", "ppmvc 4", "A matched byte meets a context that is not top, and is learnt as if it were coded.", can_match),
  plain_rule("ppmvc.pass_without_entry", "ppmvc 4", "A matched byte meets a top context that lacks it, and is learnt as if it were coded.", can_match),
  plain_rule("ppmvc.restart_in_match", "ppmvc 4", "The model restarts as a matched byte is passed.", can_match),
  rejection_rule("ppmvc.group_just_too_small", "ppmvc 3.2", "A group above 0 is one below the least that is possible.", all_hold<least_group_from<2>, has_group<256>>),
  rejection_rule("ppmvc.impossible_match", "ppmvc 3.2", "A group above 0 is smaller still.", least_group_from<3>),
  rejection_rule("ppmvc.overshoot_by_one", "ppmvc 3.2", "A match ends one byte beyond the size of the text.", can_match),
  rejection_rule("ppmvc.overshoot", "ppmvc 3.2", "A match ends further beyond the size of the text.", can_match),
});
// clang-format on

}  // namespace pmzip::reference::ppmvc
