#pragma once

#include <algorithm>
#include <bit>

#include "reference/phrase/basics.hpp"
#include "reference/rule_kinds.hpp"

namespace pmzip::reference::phrase {

template <std::uint32_t Settings::*kSetting, std::uint32_t kValue>
bool equals(const Codec& codec) {
  return Settings(codec).*kSetting == kValue;
}

template <std::uint32_t Settings::*kSetting, std::uint32_t kValue>
bool at_least(const Codec& codec) {
  return Settings(codec).*kSetting >= kValue;
}

inline std::uint64_t strip_of(const Codec& codec) { return std::bit_floor(codec.get("strip")); }

inline bool has_narrows(const Codec& codec) { return codec.get("effort") >= 2; }
inline bool rounds_strips(const Codec& codec) { return strip_of(codec) != codec.get("strip"); }
inline bool cuts_strips(const Codec& codec) { return codec.get("window") % strip_of(codec) != 0; }
inline bool can_empty(const Codec& codec) { return codec.get("leaves") <= codec.get("window"); }

inline bool has_small_window(const Codec& codec) {
  return ceil_log2(codec.get("window")) < static_cast<int>(codec.get("tables"));
}

inline bool several_lanes(const Codec& codec) {
  return codec.get("lanes") > 1 && codec.get("window") > strip_of(codec);
}

// Whether a match can have this length.
template <std::uint64_t kLength>
bool fits(const Codec& codec) {
  return kLength < std::min(strip_of(codec), codec.get("window"));
}

// Whether a node can have this depth.
template <std::uint64_t kDepth>
bool reaches(const Codec& codec) {
  return fits<kDepth>(codec) && kDepth <= codec.get("depth");
}

template <std::uint64_t kLeaves>
bool holds_leaves(const Codec& codec) {
  return kLeaves < std::min(codec.get("leaves"), codec.get("window"));
}

// clang-format off
inline constexpr auto kRules = rule_list({
  plain_rule("phrase.tables_by_setting", "phrase 2.2", "The setting `tables` limits the number of dictionaries."),
  plain_rule("phrase.tables_by_window", "phrase 2.2", "The window limits the number of dictionaries.", has_small_window),
  plain_rule("phrase.tables_by_leaves", "phrase 2.2", "The setting `leaves` limits the number of dictionaries.", can_empty),
  plain_rule("phrase.size_at_power", "phrase 2.2", "The size of the text decides the tables, and is a power of two."),
  plain_rule("phrase.size_past_power", "phrase 2.2", "The size of the text decides the tables, and is 1 more than a power of two."),
  plain_rule("phrase.least_tables", "phrase 2.2", "There are two dictionaries, although `leaves` is 1.", equals<&Settings::leaves, 1>),
  event_rule("phrase.new_window", "phrase 3.1", "A window starts, with empty dictionaries and new lanes."),
  plain_rule("phrase.segment_spans_windows", "phrase 3.1", "The coder's segment carries on into a new window.", at_least<&Settings::segment, 2>),
  plain_rule("phrase.window_cut_strip", "phrase 3.1", "The window before this one ended with a short strip.", cuts_strips),
  plain_rule("phrase.match_in_later_window", "phrase 3.1", "A node or leaf is matched in a window other than the first."),
  plain_rule("phrase.strip_rounded", "phrase 3.1", "A strip has ended sooner than `strip` says, as that is no power of two.", rounds_strips),
  plain_rule("phrase.context_before_strip", "phrase 3.2", "A literal starts a strip, so the text before it counts as zeros."),
  plain_rule("phrase.starting_distance", "phrase 3.2", "A repeat uses the second distance while the two are 1 and 2."),
  plain_rule("phrase.cut_by_rest", "phrase 3.3", "A match reaches the end of the lane's strip."),
  plain_rule("phrase.cut_by_strip", "phrase 3.3", "A match is cut by the end of its source's strip."),
  plain_rule("phrase.cut_by_frontier", "phrase 3.3", "A match is cut by another lane's position.", several_lanes),
  plain_rule("phrase.from_later_strip", "phrase 3.3", "A match copies from a later strip.", several_lanes),
  plain_rule("phrase.number_wraps", "phrase 4.1", "A narrow model's step goes past the end of the table.", has_narrows),
  plain_rule("phrase.narrow_model_found", "phrase 4.2", "A narrow model has the check that is asked for.", has_narrows),
  plain_rule("phrase.unused_model_inherits", "phrase 4.2", "A narrow model that was never used inherits.", has_narrows),
  plain_rule("phrase.used_model_inherits", "phrase 4.2", "A narrow model with another check inherits, and forgets its uses.", has_narrows),
  plain_rule("phrase.inherits_from_narrow", "phrase 4.2", "The second narrow model inherits from the first.", equals<&Settings::effort, 3>),
  plain_rule("phrase.model_listed_twice", "phrase 4.2", "Both narrow models are the same one, which learns twice.", equals<&Settings::effort, 3>),
  plain_rule("phrase.patience_ends", "phrase 4.3", "A model has `patience` uses, and counts no more."),
  plain_rule("phrase.greatest_patience", "phrase 4.3", "A model has 255 uses.", equals<&Settings::patience, 255>),
  plain_rule("phrase.several_lanes", "phrase 5", "Two lanes or more take turns in a round.", several_lanes),
  plain_rule("phrase.most_lanes", "phrase 5", "All of 32 lanes take turns in a round.", equals<&Settings::lanes, 32>),
  plain_rule("phrase.idle_lane", "phrase 5", "A lane finds no strip left, while a later one goes on.", several_lanes),
  plain_rule("phrase.next_strip", "phrase 5", "A lane has finished a strip, and takes another."),
  plain_rule("phrase.lane_overtakes", "phrase 5", "A lane takes a strip out of its turn, since it was the first to finish.", several_lanes),
  plain_rule("phrase.kind_outlasts_strip", "phrase 5", "A lane keeps the kind of its last match for its next strip."),
  plain_rule("phrase.distance_outlasts_strip", "phrase 5", "A strip's first phrase repeats a distance from the lane's last strip."),
  plain_rule("phrase.literal_ends_strip", "phrase 5", "A literal is the last byte of its strip, so no class follows."),
  event_rule("phrase.emptied", "phrase 5", "There are `leaves` leaves or more, so all dictionaries are emptied.", can_empty),
  plain_rule("phrase.leaves_exceeded", "phrase 5", "Several lanes have taken the leaves past `leaves` in one round.", all_hold<can_empty, several_lanes>),
  plain_rule("phrase.match_after_emptying", "phrase 5", "A node or leaf is matched after the dictionaries were emptied.", all_hold<can_empty, at_least<&Settings::leaves, 2>>),
  plain_rule("phrase.full_segment", "phrase 5", "A segment has `segment` phrases or more, and ends."),
  plain_rule("phrase.segment_exceeded", "phrase 5", "Several lanes have taken a segment past `segment` phrases in one round.", several_lanes),
  plain_rule("phrase.full_last_segment", "phrase 5", "A segment is full just as the text ends, so no other follows."),
  plain_rule("phrase.no_prediction", "phrase 6", "A literal has no prediction, so the byte before it is the context."),
  plain_rule("phrase.predicted_high", "phrase 6", "A literal has its prediction's high nibble."),
  plain_rule("phrase.other_high", "phrase 6", "A literal's high nibble is not its prediction's."),
  decoder_rule("phrase.literal_as_predicted", "phrase 6", "A literal equals its prediction, which our encoder would have matched."),
  plain_rule("phrase.high_prediction", "phrase 6", "A prediction is above 127."),
  plain_rule("phrase.high_literal", "phrase 6", "A literal is above 127."),
  plain_rule("phrase.no_match", "phrase 7.2", "A phrase has no match."),
  plain_rule("phrase.first_repeat", "phrase 7.2", "A match repeats the first distance."),
  plain_rule("phrase.second_repeat", "phrase 7.2", "A match repeats the second distance."),
  plain_rule("phrase.class_3", "phrase 7.2", "A match is a node of class 3.", holds_leaves<1>),
  plain_rule("phrase.class_4", "phrase 7.2", "A match is a node of class 4.", holds_leaves<2>),
  plain_rule("phrase.class_5", "phrase 7.2", "A match is a node of class 5.", holds_leaves<4>),
  plain_rule("phrase.class_6", "phrase 7.2", "A match is a node of class 6.", holds_leaves<16>),
  plain_rule("phrase.class_7", "phrase 7.2", "A match is a node of class 7.", holds_leaves<128>),
  plain_rule("phrase.class_8", "phrase 7.2", "A match is a leaf of class 8.", holds_leaves<1>),
  plain_rule("phrase.class_9", "phrase 7.2", "A match is a leaf of class 9.", holds_leaves<2>),
  plain_rule("phrase.class_10", "phrase 7.2", "A match is a leaf of class 10.", holds_leaves<4>),
  plain_rule("phrase.class_11", "phrase 7.2", "A match is a leaf of class 11.", holds_leaves<8>),
  plain_rule("phrase.class_12", "phrase 7.2", "A match is a leaf of class 12.", holds_leaves<32>),
  plain_rule("phrase.class_13", "phrase 7.2", "A match is a leaf of class 13.", holds_leaves<128>),
  plain_rule("phrase.class_14", "phrase 7.2", "A match is a leaf of class 14.", holds_leaves<512>),
  plain_rule("phrase.class_15", "phrase 7.2", "A match is a leaf of class 15.", holds_leaves<4096>),
  plain_rule("phrase.greatest_fullness", "phrase 7.2", "A dictionary has from 16384 to 32767 leaves, so its fullness is 15.", holds_leaves<16384>),
  plain_rule("phrase.fullness_capped", "phrase 7.2", "A dictionary has 32768 leaves or more, and its fullness stays 15.", holds_leaves<32768>),
  plain_rule("phrase.negative_distance", "phrase 7.2", "A repeat's distance is negative.", several_lanes),
  plain_rule("phrase.repeat_just_known", "phrase 7.2", "Only one byte of a repeat's source is known."),
  plain_rule("phrase.repeat_from_start", "phrase 7.2", "A repeat's source is the window's first byte."),
  plain_rule("phrase.frontier_has_moved", "phrase 7.2", "A match stays cut, although its source's frontier has moved on since step 4.", several_lanes),
  plain_rule("phrase.source_has_moved", "phrase 7.2", "A match keeps its source, although another lane has just moved the node's.", several_lanes),
  plain_rule("phrase.implied_length", "phrase 8", "A node's arc has one byte, so no value is coded."),
  plain_rule("phrase.whole_arc", "phrase 8", "A match ends at its node, which is the value 0."),
  plain_rule("phrase.part_of_arc", "phrase 8", "A match ends within a node's arc."),
  plain_rule("phrase.nearly_whole_arc", "phrase 8", "A node has the greatest value that its arc allows."),
  plain_rule("phrase.shortest_repeat", "phrase 8", "A repeat has 3 bytes, which is the value 0."),
  plain_rule("phrase.value_of_14", "phrase 8.1", "A value is 14, the greatest of one piece.", fits<15>),
  plain_rule("phrase.value_of_15", "phrase 8.1", "A value is 15, the least of two pieces.", fits<16>),
  plain_rule("phrase.value_of_29", "phrase 8.1", "A value is 29, the greatest of two pieces.", fits<30>),
  plain_rule("phrase.value_of_30", "phrase 8.1", "A value is 30, the least of three pieces.", fits<31>),
  plain_rule("phrase.value_of_44", "phrase 8.1", "A value is 44, the greatest of three pieces.", fits<45>),
  plain_rule("phrase.value_of_45", "phrase 8.1", "A value is 45, the least with an excess.", fits<46>),
  plain_rule("phrase.excess_in_arc", "phrase 8.1", "A node's value has an excess.", reaches<46>),
  plain_rule("phrase.wide_excess", "phrase 8.1", "An excess is 256 or more.", fits<301>),
  plain_rule("phrase.greatest_scale", "phrase 8.1", "An excess has the scale 15.", fits<32813>),
  plain_rule("phrase.blind_view", "phrase 8.2", "No byte of a piece's view is known."),
  plain_rule("phrase.view_just_cut", "phrase 8.2", "All but the last byte of a piece's view are known.", fits<7>),
  plain_rule("phrase.view_just_whole", "phrase 8.2", "The last byte of a piece's view is the last that is known.", fits<7>),
  plain_rule("phrase.view_of_63", "phrase 8.2", "A view holds the byte 63, the greatest that counts as 0."),
  plain_rule("phrase.view_of_64", "phrase 8.2", "A view holds the byte 64, the least that counts as 1."),
  plain_rule("phrase.view_of_high_byte", "phrase 8.2", "A view holds a byte above 127."),
  plain_rule("phrase.arc_of_6", "phrase 8.2", "A node's arc has 6 bytes.", reaches<6>),
  plain_rule("phrase.arc_of_7", "phrase 8.2", "A node's arc has 7 bytes, the most that its shape tells.", reaches<7>),
  plain_rule("phrase.long_arc", "phrase 8.2", "A node's arc has more than 7 bytes.", reaches<8>),
  plain_rule("phrase.base_of_1", "phrase 8.2", "A leaf's base is 1, which is next to a step of its shape.", reaches<1>),
  plain_rule("phrase.base_of_2", "phrase 8.2", "A leaf's base is 2, which is next to a step of its shape.", reaches<2>),
  plain_rule("phrase.base_of_3", "phrase 8.2", "A leaf's base is 3, which is next to a step of its shape.", reaches<3>),
  plain_rule("phrase.base_of_4", "phrase 8.2", "A leaf's base is 4, which is next to a step of its shape.", reaches<4>),
  plain_rule("phrase.base_of_7", "phrase 8.2", "A leaf's base is 7, which is next to a step of its shape.", reaches<7>),
  plain_rule("phrase.base_of_8", "phrase 8.2", "A leaf's base is 8, which is next to a step of its shape.", reaches<8>),
  plain_rule("phrase.greatest_base", "phrase 8.2", "A leaf's base is 254.", reaches<254>),
  plain_rule("phrase.overlap", "phrase 9.1", "A match overlaps its source."),
  plain_rule("phrase.far_source", "phrase 9.1", "A match copies from 65536 bytes back or more.", at_least<&Settings::window, 65537>),
  plain_rule("phrase.leaf_at_root", "phrase 9.2", "A phrase without a match adds a leaf with the base 0."),
  plain_rule("phrase.source_moves", "phrase 9.2", "A match ends at its node, whose source becomes this position."),
  plain_rule("phrase.split_node", "phrase 9.2", "A match ends within a node's arc, and splits it.", reaches<2>),
  plain_rule("phrase.split_leaf", "phrase 9.2", "A match ends within a leaf, and splits it."),
  plain_rule("phrase.at_depth", "phrase 9.2", "A match has `depth` bytes, and so still adds to its dictionary."),
  plain_rule("phrase.past_depth", "phrase 9.2", "A match has one byte more than `depth`, and so adds nothing."),
  plain_rule("phrase.grown_already", "phrase 9.2", "Another lane has made the dictionary grow in this round, so this one does not.", several_lanes),
  plain_rule("phrase.vertex_at_first_distance", "phrase 9.3", "A node or leaf lies at the first distance, so both distances stay."),
  plain_rule("phrase.vertex_at_second_distance", "phrase 9.3", "A node or leaf lies at the second distance, so the two change places."),
  plain_rule("phrase.predicts_own_byte", "phrase 9.3", "The prediction is the first byte of the match's own copy."),
  encoder_rule("phrase.search_ends_with_strip", "phrase 10.1", "The search stops at a node, since the strip ends there."),
  encoder_rule("phrase.many_children", "phrase 10.1", "The search goes to a child that has 128 older siblings or more.", holds_leaves<129>),
  encoder_rule("phrase.worthless_match", "phrase 10.2", "A node or leaf is worth less than no match, and is taken all the same.", holds_leaves<511>),
  encoder_rule("phrase.repeat_too_short", "phrase 10.2", "A repeat would be worth more, but has only 2 bytes."),
  encoder_rule("phrase.first_repeat_ties", "phrase 10.2", "The first repeat is worth as much as the match so far, which stays."),
  encoder_rule("phrase.second_repeat_ties", "phrase 10.2", "The second repeat is worth as much as the match so far, which stays."),
  encoder_rule("phrase.first_repeat_just_wins", "phrase 10.2", "The first repeat is worth 1 more than the match so far."),
  encoder_rule("phrase.second_repeat_just_wins", "phrase 10.2", "The second repeat is worth 1 more than the match so far."),
  rejection_rule("phrase.repeat_before_window", "phrase 7.2", "A repeat's source lies before the window."),
  rejection_rule("phrase.repeat_beyond_window", "phrase 7.2", "A repeat's source lies beyond the window.", several_lanes),
  rejection_rule("phrase.repeat_not_known", "phrase 7.2", "A repeat's source lies at or beyond its strip's frontier.", several_lanes),
  rejection_rule("phrase.missing_node", "phrase 7.2", "A class of nodes covers no rank."),
  rejection_rule("phrase.missing_leaf", "phrase 7.2", "A class of leaves covers no rank."),
  rejection_rule("phrase.just_beyond_arc", "phrase 8", "A node's value equals the length of its arc.", reaches<2>),
  rejection_rule("phrase.beyond_arc", "phrase 8", "A node's value exceeds the length of its arc.", reaches<2>),
  rejection_rule("phrase.overshoot_by_one", "phrase 9.1", "A match ends one byte past the end of the lane's strip."),
  rejection_rule("phrase.overshoot", "phrase 9.1", "A match ends further past the end of the lane's strip."),
  rejection_rule("phrase.just_past_frontier", "phrase 9.1", "A match needs one byte more than is known of its source."),
  rejection_rule("phrase.past_frontier", "phrase 9.1", "A match needs several bytes more than are known of its source."),
});
// clang-format on

}  // namespace pmzip::reference::phrase
