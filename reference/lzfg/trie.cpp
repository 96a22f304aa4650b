#include "reference/lzfg/trie.hpp"

#include <algorithm>
#include <utility>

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

// §2.3: the leaves that start later come before it.
std::size_t Trie::rank(const Vertex& leaf) const {
  const auto is_newer = [&](const auto& other) { return other->position > leaf.position; };
  return std::partition_point(leaves_.begin(), leaves_.end(), is_newer) - leaves_.begin();
}

// §2.2
Place Trie::longest_match(ByteView text, std::size_t position, std::size_t limit) const {
  Place place = root();
  while (place.depth < limit) {
    Vertex* const next = follow(place, text[position + place.depth], text);
    if (next == nullptr) break;
    place = {next, place.depth + 1};
  }
  return place;
}

// §2.4
void Trie::add_leaf(Place place, std::size_t position, std::size_t max_length) {
  Vertex& parent = place.depth == place.vertex->depth ? *place.vertex : split(place);
  leaves_.push_front(
      std::make_unique<Vertex>(Vertex{.is_leaf = true, .position = position, .depth = max_length}));
  attach(*leaves_.front(), parent);
}

// §2.4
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

// §2.5
void Trie::remove_oldest_leaf() {
  Vertex& parent = *leaves_.back()->parent;
  detach(*leaves_.back());
  leaves_.pop_back();
  if (parent.depth > 0 && parent.children.size() == 1) merge(parent);
}

// §2.5
void Trie::merge(Vertex& node) {
  attach(*node.children.front(), *node.parent);
  detach(node);
  nodes_.back()->number = node.number;
  std::swap(nodes_[node.number], nodes_.back());
  nodes_.pop_back();
}

}  // namespace pmzip::reference::lzfg
