#include "reference/lzfg/trie.hpp"

#include <algorithm>
#include <utility>

#include "reference/lzfg/rules.hpp"

namespace pmzip::reference::lzfg {
namespace {

void attach(Vertex& child, Vertex& parent) {
  child.parent = &parent;
  parent.children.push_back(&child);
}

void detach(Vertex& child) { std::erase(child.parent->children, &child); }

// The vertex on whose arc `byte` follows `place`, if there is one.
Vertex* follow(Place place, std::uint8_t byte, ByteView text) {
  const auto continues = [&](const Vertex* vertex) {
    return text[vertex->position + place.depth] == byte;
  };
  if (place.depth < place.vertex->depth) return continues(place.vertex) ? place.vertex : nullptr;
  const std::vector<Vertex*>& children = place.vertex->children;
  const auto child = std::find_if(children.begin(), children.end(), continues);
  return child == children.end() ? nullptr : *child;
}

}  // namespace

Trie::Trie() { nodes_.push_back(std::make_unique<Vertex>()); }

// §2.3: a leaf's rank is the number of newer ones, which are those that start later.
std::size_t Trie::rank(const Vertex& leaf) const {
  const auto is_newer = [&](const auto& other) { return other->position > leaf.position; };
  return std::partition_point(leaves_.begin(), leaves_.end(), is_newer) - leaves_.begin();
}

// §2.2: walks down from the root for as long as the text agrees.
Place Trie::longest_match(ByteView text, std::size_t position, std::size_t limit) const {
  Place place = root();
  while (place.depth < limit) {
    Vertex* const next = follow(place, text[position + place.depth], text);
    if (next == nullptr) break;
    place = {next, place.depth + 1};
  }
  return place;
}

// §2.4: the new leaf hangs from the node at `place`. Inside an arc there is none yet, so one is
// made.
void Trie::add_leaf(Place place, std::size_t position, std::size_t max_length, const Trace& trace) {
  const bool at_node = place.depth == place.vertex->depth;
  if (at_node) {
    trace.apply(place.depth == 0 ? kRules["lzfg.leaf_under_root"] : kRules["lzfg.leaf_under_node"]);
  } else {
    trace.apply(place.vertex->is_leaf ? kRules["lzfg.split_leaf_arc"]
                                      : kRules["lzfg.split_node_arc"]);
  }
  Vertex& parent = at_node ? *place.vertex : split(place);
  leaves_.push_front(
      std::make_unique<Vertex>(Vertex{.is_leaf = true, .position = position, .depth = max_length}));
  attach(*leaves_.front(), parent);
}

// §2.4: cuts an arc in two with a new node, which takes the next free number.
Vertex& Trie::split(Place place) {
  Vertex& below = *place.vertex;
  nodes_.push_back(std::make_unique<Vertex>(
      Vertex{.position = below.position, .depth = place.depth, .number = nodes_.size()}));
  Vertex& node = *nodes_.back();
  attach(node, *below.parent);
  detach(below);
  attach(below, node);
  return node;
}

// §2.5: an inner node that is left with one child no longer marks a branch, and goes too.
void Trie::remove_oldest_leaf(const Trace& trace) {
  Vertex& parent = *leaves_.back()->parent;
  detach(*leaves_.back());
  leaves_.pop_back();
  if (parent.depth > 0 && parent.children.size() == 1) return merge(parent, trace);
  trace.apply(parent.depth == 0 ? kRules["lzfg.remove_under_root"]
                                : kRules["lzfg.remove_without_merge"]);
}

// §2.5: joins the arcs above and below a node. The node with the highest number takes over the
// freed one, so that the numbers have no gap on which a codeword would be wasted.
void Trie::merge(Vertex& node, const Trace& trace) {
  Vertex& child = *node.children.front();
  trace.apply(kRules["lzfg.merge"],
              {{"node", node.number}, {"nodes", inner_nodes()}, {"depth", node.depth}});
  trace.apply_if(!child.is_leaf, kRules["lzfg.merge_above_node"]);
  child.lost_parent = true;
  nodes_.back()->was_renumbered = true;

  attach(child, *node.parent);
  detach(node);
  nodes_.back()->number = node.number;
  std::swap(nodes_[node.number], nodes_.back());
  nodes_.pop_back();
}

}  // namespace pmzip::reference::lzfg
