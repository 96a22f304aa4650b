#include "reference/phrase/dictionary.hpp"

#include <algorithm>

namespace pmzip::reference::phrase {

// §9.2, with the trie of §10.1.
void Dictionary::grow(Place match, Position position, Position length) {
  std::size_t parent = 0;
  if (match.kind == Kind::node && length == nodes[match.index].depth) {
    nodes[match.index].source = position;
    parent = match.index + 1;
  } else if (match.kind != Kind::none) {
    // The match ended within the vertex's arc, so a new node takes its place, and it goes below.
    const Vertex old = list(match.kind)[match.index];
    *std::ranges::find(children[old.parent], match) = {Kind::node, nodes.size()};
    nodes.push_back({position, old.base, length, old.parent});
    children.push_back({match});
    parent = nodes.size();
    list(match.kind)[match.index].base = length;
    list(match.kind)[match.index].parent = parent;
  }
  children[parent].push_back({Kind::leaf, leaves.size()});
  leaves.push_back({.source = position, .base = length, .parent = parent});
}

}  // namespace pmzip::reference::phrase
