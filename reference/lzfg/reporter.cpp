#include "reference/lzfg/reporter.hpp"

#include <algorithm>
#include <array>

#include "reference/lzfg/codes.hpp"
#include "reference/lzfg/rules.hpp"

namespace pmzip::reference::lzfg {
namespace {

// §7: whether the arc into `vertex` starts with the same byte as that into one of its siblings.
bool has_twin(const Vertex& vertex, ByteView text) {
  const std::size_t depth = vertex.parent->depth;
  return std::ranges::any_of(vertex.parent->children, [&](const Vertex* sibling) {
    return sibling != &vertex && text[sibling->position + depth] == text[vertex.position + depth];
  });
}

}  // namespace

void Reporter::place(ByteView text, std::size_t position, std::size_t order, const Trie& trie,
                     Place place) {
  if (place.depth == 0) return escape(position, order, trie);
  last_run_ = 0;
  if (trace_.reports_rules()) {
    match(text, position, order, place.depth);
    trace_.apply_if(has_twin(*place.vertex, text), kRules["lzfg.twin_arcs"]);
  }
  const Step step{.section = place.vertex->is_leaf ? "lzfg 4.2" : "lzfg 4.1",
                  .choice = "match",
                  .offset = position,
                  .length = place.depth,
                  .order = static_cast<int>(order)};
  if (place.vertex->is_leaf) {
    leaf_match(step, trie, place);
  } else {
    node_match(step, trie, place);
  }
}

void Reporter::escape(std::size_t position, std::size_t order, const Trie& trie) const {
  const bool is_empty = trie.leaves().empty();
  if (order > 0 && is_empty) {
    trace_.apply(kRules["lzfg.free_escape"]);
  } else {
    trace_.apply(settings_.escape_as_node ? kRules["lzfg.escape_as_node"]
                                          : kRules["lzfg.escape_as_leaf"]);
    trace_.apply_if(is_empty && position > 0, kRules["lzfg.escape_from_empty_order0"]);
  }
  trace_.step({.section = "lzfg 4.3",
               .choice = "escape",
               .offset = position,
               .order = static_cast<int>(order)},
              {{"nodes", trie.inner_nodes()}, {"leaves", trie.leaves().size()}});
}

void Reporter::match(ByteView text, std::size_t position, std::size_t order,
                     std::size_t length) const {
  constexpr std::array kByOrder{&kRules["lzfg.match_order0"], &kRules["lzfg.match_order1"],
                                &kRules["lzfg.match_order2"], &kRules["lzfg.match_order3"]};
  trace_.apply(*kByOrder[order]);
  trace_.apply_if(length >= 256, kRules["lzfg.long_match"]);
  trace_.apply_if(position + length == size_, kRules["lzfg.match_to_text_end"]);
  if (order > 0) {
    const ByteView context = text.subspan(position - order, order);
    trace_.apply_if(std::ranges::max(context) == 0, kRules["lzfg.zero_context"]);
    trace_.apply_if(context.back() > 127, kRules["lzfg.high_context"]);
  }
  if (!settings_.pm) {
    trace_.apply_if(length == 1, kRules["lzfg.baseline_match_of_one"]);
    trace_.apply_if(length == 2, kRules["lzfg.match_of_two"]);
    return;
  }
  trace_.apply_if(length == 1, kRules["lzfg.match_of_one"]);
  if (position + length == size_) return;
  const std::size_t next_order = length + order - 1;
  trace_.apply_if(next_order < settings_.order, kRules["lzfg.order_below_setting"]);
  trace_.apply_if(next_order == settings_.order, kRules["lzfg.order_at_setting"]);
  trace_.apply_if(next_order > settings_.order, kRules["lzfg.order_capped"]);
}

void Reporter::node_match(const Step& step, const Trie& trie, Place place) const {
  const Vertex& node = *place.vertex;
  const std::size_t shortfall = node.depth - place.depth;
  trace_.apply(shortfall == 0 ? kRules["lzfg.match_at_node"] : kRules["lzfg.match_above_node"]);
  trace_.apply_if(node.number >= 65536, kRules["lzfg.wide_number"]);
  trace_.apply_if(node.was_renumbered, kRules["lzfg.renumbered_node"]);
  trace_.apply_if(node.lost_parent, kRules["lzfg.merged_node_arc"]);
  trace_.step(step,
              {{"node", node.number}, {"nodes", trie.inner_nodes()}, {"shortfall", shortfall}});
}

void Reporter::leaf_match(const Step& step, const Trie& trie, Place place) const {
  const Vertex& leaf = *place.vertex;
  const std::size_t rank = trie.rank(leaf);
  const std::size_t leaves = trie.leaves().size();
  trace_.apply(leaf.parent->depth == 0 ? kRules["lzfg.match_under_root"]
                                       : kRules["lzfg.match_under_node"]);
  trace_.apply_if(leaves > 1 && rank == 0, kRules["lzfg.newest_leaf"]);
  trace_.apply_if(leaves > 1 && rank + 1 == leaves, kRules["lzfg.oldest_leaf"]);
  trace_.apply_if(!settings_.pm && leaves == 8, kRules["lzfg.rank_among_8"]);
  trace_.apply_if(!settings_.pm && leaves == 9, kRules["lzfg.rank_among_9"]);
  trace_.apply_if(rank >= 65536, kRules["lzfg.wide_rank"]);
  trace_.apply_if(leaf.position >= 65536, kRules["lzfg.far_leaf"]);
  trace_.apply_if(leaf.position + place.depth > step.offset, kRules["lzfg.overlap"]);
  trace_.apply_if(leaf.lost_parent, kRules["lzfg.merged_leaf_arc"]);
  trace_.step(
      step, {{"rank", rank}, {"leaves", leaves}, {"extension", place.depth - leaf.parent->depth}});
}

void Reporter::run(std::size_t position, std::size_t length) {
  trace_.apply_if(length == 1, kRules["lzfg.shortest_run"]);
  trace_.apply_if(length > 1 && length < kLongestRun, kRules["lzfg.run"]);
  trace_.apply_if(length == kLongestRun, kRules["lzfg.longest_run"]);
  trace_.apply_if(position + length == size_, kRules["lzfg.run_to_text_end"]);
  if (last_run_ > 0) {
    trace_.apply(last_run_ == kLongestRun ? kRules["lzfg.run_continued"]
                                          : kRules["lzfg.short_run_continued"]);
  }
  last_run_ = length;
  trace_.step({.section = "lzfg 4.4", .choice = "run", .offset = position, .order = 0},
              {{"literals", length}});
}

void Reporter::literal(ByteView text, std::size_t position) const {
  trace_.apply(kRules["lzfg.literal"]);
  trace_.apply_if(text[position] > 127, kRules["lzfg.high_literal"]);
  trace_.apply_if(settings_.pm && position + 1 < size_, kRules["lzfg.order_after_literal"]);
  report_literal(trace_, "lzfg 4.4", position, text[position]);
}

}  // namespace pmzip::reference::lzfg
