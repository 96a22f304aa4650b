#pragma once

#include <algorithm>
#include <cstddef>

#include "common/settings/lzfg.hpp"
#include "reference/rule_kinds.hpp"

namespace pmzip::reference::lzfg {

using settings::Lzfg;

inline bool is_pm(const Codec& codec) { return Lzfg(codec).pm; }
inline bool is_baseline(const Codec& codec) { return !Lzfg(codec).pm; }
inline bool escapes_as_node(const Codec& codec) { return Lzfg(codec).escape_as_node; }
inline bool escapes_as_leaf(const Codec& codec) { return Lzfg(codec).escape_as_leaf; }
inline bool can_lack_node(const Codec& codec) { return !escapes_as_node(codec); }
inline bool can_lack_leaf(const Codec& codec) { return !escapes_as_leaf(codec); }

// §3.2: the most leaves that are left once room has been made.
inline std::size_t leaves_kept(const Lzfg& settings) {
  return settings.leaves - settings.order - 1;
}

// Whether a phrase can meet a trie of this many leaves, which all start within the window.
template <std::size_t kLeaves>
bool keeps_leaves(const Codec& codec) {
  const Lzfg settings(codec);
  return std::min(leaves_kept(settings), settings.window) >= kLeaves;
}

template <std::size_t kNodes>
bool keeps_nodes(const Codec& codec) {
  return codec.get("nodes") > kNodes && keeps_leaves<kNodes + 1>(codec);
}

// Only a match leads to a context, so there must be a leaf to match.
template <std::size_t kOrder>
bool has_order(const Codec& codec) {
  return Lzfg(codec).order >= kOrder && keeps_leaves<1>(codec);
}

template <std::size_t kLength>
bool has_length(const Codec& codec) {
  return codec.get("max_length") >= kLength && keeps_leaves<1>(codec);
}

// Whether the leaves in one window can fill their pool, and `kMore` beyond.
template <std::size_t kMore>
bool fills_leaves(const Codec& codec) {
  const Lzfg settings(codec);
  return leaves_kept(settings) + kMore <= settings.window * (settings.order + 1);
}

inline bool fills_nodes(const Codec& codec) {
  const Lzfg settings(codec);
  return settings.nodes < leaves_kept(settings) && settings.nodes <= settings.window;
}

inline bool nearly_fills_nodes(const Codec& codec) {
  const Lzfg settings(codec);
  return settings.nodes > 1 &&
         settings.nodes <= std::min(leaves_kept(settings), settings.window + 1);
}

inline bool slides_in_steps(const Codec& codec) { return codec.get("slide") > 1; }
inline bool caps_slide(const Codec& codec) { return codec.get("slide") > codec.get("window"); }

// clang-format off
inline constexpr auto kRules = rule_list({
  plain_rule("lzfg.leaf_under_root", "lzfg 2.4", "A leaf is added under the root."),
  plain_rule("lzfg.leaf_under_node", "lzfg 2.4", "A leaf is added under an inner node, with no split.", keeps_nodes<1>),
  plain_rule("lzfg.split_leaf_arc", "lzfg 2.4", "A new node splits the arc into a leaf.", keeps_leaves<1>),
  plain_rule("lzfg.split_node_arc", "lzfg 2.4", "A new node splits the arc into a node.", all_hold<keeps_nodes<1>, has_length<3>>),
  plain_rule("lzfg.remove_under_root", "lzfg 2.5", "A leaf is removed from under the root, which is never merged."),
  plain_rule("lzfg.remove_without_merge", "lzfg 2.5", "A leaf is removed from an inner node that keeps two or more children.", keeps_nodes<1>),
  event_rule("lzfg.merge", "lzfg 2.5", "An inner node is left with one child, and is merged away.", keeps_leaves<1>),
  plain_rule("lzfg.merge_above_node", "lzfg 2.5", "The child that a merged node leaves is itself a node.", all_hold<keeps_nodes<1>, has_length<3>>),
  plain_rule("lzfg.renumbered_node", "lzfg 2.5", "A match names a node that took over the number of a merged one.", keeps_nodes<1>),
  plain_rule("lzfg.merged_leaf_arc", "lzfg 2.5", "A match is on the arc into a leaf whose parent was merged away.", keeps_leaves<1>),
  plain_rule("lzfg.merged_node_arc", "lzfg 2.5", "A match is on the arc into a node whose parent was merged away.", all_hold<keeps_nodes<1>, has_length<3>>),
  plain_rule("lzfg.trie_emptied", "lzfg 3.1", "A trie loses its last leaf, and is as if it had never had any."),
  plain_rule("lzfg.zero_context", "lzfg 3.1", "A match has a context of zero bytes, which shares its trie with no shorter one.", has_order<1>),
  plain_rule("lzfg.high_context", "lzfg 3.1", "A match has a context whose last byte is above 127.", has_order<1>),
  event_rule("lzfg.slide", "lzfg 3.2", "The window's start moves on."),
  plain_rule("lzfg.window_exactly_full", "lzfg 3.2", "A phrase starts exactly `window` bytes after the window's start, which stays."),
  plain_rule("lzfg.window_just_exceeded", "lzfg 3.2", "A phrase starts one byte too far for the old window, which moves a whole step.", slides_in_steps),
  plain_rule("lzfg.slide_capped", "lzfg 3.2", "The window moves by its own size, which is less than `slide`.", caps_slide),
  event_rule("lzfg.evict_for_window", "lzfg 3.2", "The oldest leaf starts before the window, and is removed.", keeps_leaves<1>),
  event_rule("lzfg.evict_for_leaves", "lzfg 3.2", "The oldest leaf is removed to make room for the phrase's leaves.", fills_leaves<1>),
  event_rule("lzfg.evict_for_nodes", "lzfg 3.2", "The oldest leaf is removed to make room for one more node.", fills_nodes),
  plain_rule("lzfg.leaf_just_before_window", "lzfg 3.2", "A leaf is removed that starts one byte before the window.", keeps_leaves<1>),
  plain_rule("lzfg.leaf_at_window_start", "lzfg 3.2", "A leaf that starts exactly where the window does is kept.", keeps_leaves<1>),
  plain_rule("lzfg.leaves_at_limit", "lzfg 3.2", "The queue keeps exactly as many leaves as it may.", fills_leaves<0>),
  plain_rule("lzfg.nodes_at_limit", "lzfg 3.2", "The tries keep exactly as many inner nodes as they may.", nearly_fills_nodes),
  plain_rule("lzfg.several_evictions", "lzfg 3.2", "Making room for one phrase removes more than one leaf."),
  plain_rule("lzfg.queue_emptied", "lzfg 3.2", "Making room removes every leaf."),
  plain_rule("lzfg.eviction_in_run", "lzfg 3.2", "Room is made between two literals, and removes a leaf.", is_baseline),
  plain_rule("lzfg.longest_phrase", "lzfg 3.3", "A match has `max_length` bytes, and adds no leaf.", keeps_leaves<1>),
  plain_rule("lzfg.longest_with_leaf", "lzfg 3.3", "A place is one byte short of `max_length`, and still adds a leaf.", keeps_leaves<1>),
  plain_rule("lzfg.match_at_node", "lzfg 4.1", "A match ends at a node, so its shortfall is 0.", keeps_nodes<1>),
  plain_rule("lzfg.match_above_node", "lzfg 4.1", "A match ends inside the arc into a node.", all_hold<keeps_nodes<1>, has_length<3>>),
  plain_rule("lzfg.wide_number", "lzfg 4.1", "A match names a node whose number is 65536 or more.", keeps_nodes<65536>),
  plain_rule("lzfg.match_under_root", "lzfg 4.2", "A match is on the arc from the root into a leaf.", keeps_leaves<1>),
  plain_rule("lzfg.match_under_node", "lzfg 4.2", "A match is on the arc from an inner node into a leaf, so its extension is less than its length.", keeps_nodes<1>),
  plain_rule("lzfg.newest_leaf", "lzfg 2.3", "A match names the newest of several leaves.", keeps_leaves<2>),
  plain_rule("lzfg.oldest_leaf", "lzfg 2.3", "A match names the oldest of several leaves.", keeps_leaves<2>),
  plain_rule("lzfg.rank_among_8", "lzfg 4.2", "A rank is coded among 8 leaves, the most whose code has the start 0.", all_hold<is_baseline, keeps_leaves<8>>),
  plain_rule("lzfg.rank_among_9", "lzfg 4.2", "A rank is coded among 9 leaves, the fewest whose code has the start 1.", all_hold<is_baseline, keeps_leaves<9>>),
  plain_rule("lzfg.wide_rank", "lzfg 4.2", "A match names a leaf whose rank is 65536 or more.", keeps_leaves<65537>),
  plain_rule("lzfg.far_leaf", "lzfg 4.2", "A match names a leaf at position 65536 or later.", keeps_leaves<1>),
  plain_rule("lzfg.long_match", "lzfg 4.2", "A match has 256 bytes or more.", has_length<256>),
  plain_rule("lzfg.overlap", "lzfg 4.5", "A leaf's string runs into the phrase that copies it.", keeps_leaves<1>),
  plain_rule("lzfg.match_to_text_end", "lzfg 2.2", "A match ends with the text.", keeps_leaves<1>),
  plain_rule("lzfg.escape_as_node", "lzfg 4.3", "An escape is coded as the node 0.", escapes_as_node),
  plain_rule("lzfg.escape_as_leaf", "lzfg 4.3", "An escape is coded as the escape leaf.", escapes_as_leaf),
  plain_rule("lzfg.free_escape", "lzfg 4.3", "The trie of a context is empty, so its escape takes no bits.", has_order<1>),
  plain_rule("lzfg.escape_from_empty_order0", "lzfg 4.3", "The trie of order 0 is empty again after the first phrase, and its escape is still coded.", is_pm),
  plain_rule("lzfg.literal", "lzfg 4.4", "A byte is a literal."),
  plain_rule("lzfg.high_literal", "lzfg 4.4", "A literal is above 127."),
  plain_rule("lzfg.shortest_run", "lzfg 4.4", "A run has one literal.", is_baseline),
  plain_rule("lzfg.run", "lzfg 4.4", "A run has 2 to 62 literals.", is_baseline),
  plain_rule("lzfg.longest_run", "lzfg 4.4", "A run has 63 literals.", is_baseline),
  plain_rule("lzfg.run_continued", "lzfg 5.1", "A run of 63 literals is followed by another.", is_baseline),
  plain_rule("lzfg.run_to_text_end", "lzfg 5.1", "A run ends with the text.", is_baseline),
  plain_rule("lzfg.literal_with_match", "lzfg 5", "A literal matches one byte of the trie, and is learnt at depth 1.", is_baseline),
  plain_rule("lzfg.match_of_two", "lzfg 5.1", "A match of the baseline has 2 bytes, the fewest that an encoder takes.", is_baseline),
  plain_rule("lzfg.match_of_one", "lzfg 6.1", "A match of lzfg-pm has 1 byte.", all_hold<is_pm, keeps_leaves<1>>),
  plain_rule("lzfg.match_order0", "lzfg 6.1", "A phrase is a match at order 0.", has_order<0>),
  plain_rule("lzfg.match_order1", "lzfg 6.1", "A phrase is a match at order 1.", has_order<1>),
  plain_rule("lzfg.match_order2", "lzfg 6.1", "A phrase is a match at order 2.", has_order<2>),
  plain_rule("lzfg.match_order3", "lzfg 6.1", "A phrase is a match at order 3.", has_order<3>),
  plain_rule("lzfg.order_after_literal", "lzfg 6.3", "A phrase follows a literal, and starts at order 0.", is_pm),
  plain_rule("lzfg.order_below_setting", "lzfg 6.3", "A phrase starts at order L + C - 1, which is below `order`.", has_order<1>),
  plain_rule("lzfg.order_at_setting", "lzfg 6.3", "A phrase starts at order L + C - 1, which equals `order`.", all_hold<is_pm, keeps_leaves<1>>),
  plain_rule("lzfg.order_capped", "lzfg 6.3", "A phrase starts at `order`, which L + C - 1 exceeds.", all_hold<is_pm, keeps_leaves<1>>),
  decoder_rule("lzfg.baseline_match_of_one", "lzfg 7", "A match of the baseline has 1 byte, which no encoder writes.", is_baseline),
  decoder_rule("lzfg.short_run_continued", "lzfg 7", "A run of under 63 literals is followed by another.", is_baseline),
  decoder_rule("lzfg.twin_arcs", "lzfg 7", "A match leaves a node by an arc that starts with the same byte as another of its arcs.", keeps_leaves<2>),
  rejection_rule("lzfg.missing_node", "lzfg 4.1", "A node is to be named in a trie with no inner node.", can_lack_node),
  rejection_rule("lzfg.missing_leaf", "lzfg 4.2", "A leaf is to be named in an empty trie.", can_lack_leaf),
  rejection_rule("lzfg.beyond_arc_by_one", "lzfg 4.2", "An extension is one longer than its leaf's arc.", keeps_nodes<1>),
  rejection_rule("lzfg.beyond_arc", "lzfg 4.2", "An extension is longer still.", all_hold<keeps_nodes<1>, has_length<3>>),
  rejection_rule("lzfg.beyond_escape_leaf", "lzfg 4.2", "The escape leaf has an extension above 1.", escapes_as_leaf),
  rejection_rule("lzfg.run_overshoot_by_one", "lzfg 4.4", "A run ends one byte beyond the size of the text.", is_baseline),
  rejection_rule("lzfg.run_overshoot", "lzfg 4.4", "A run ends further beyond the size of the text.", is_baseline),
  rejection_rule("lzfg.overshoot_by_one", "lzfg 4.5", "A match ends one byte beyond the size of the text.", keeps_leaves<1>),
  rejection_rule("lzfg.overshoot", "lzfg 4.5", "A match ends further beyond the size of the text.", has_length<3>),
});
// clang-format on

}  // namespace pmzip::reference::lzfg
