#pragma once

// spec/lzfg.md §2: a PATRICIA trie of the text that follows the start of each recent phrase. It has
// a node only where two such strings part, so an arc may stand for many bytes.

#include <cstddef>
#include <deque>
#include <memory>
#include <vector>

#include "pmzip/bytes.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::lzfg {

// §2.1: a node or a leaf. Its string is the `depth` bytes of the text from `position` on.
struct Vertex {
  bool is_leaf = false;
  std::size_t position = 0;
  std::size_t depth = 0;
  // Of a node only.
  std::size_t number = 0;
  Vertex* parent = nullptr;
  std::vector<Vertex*> children;
  // Only for naming rules: what merges have done to it.
  bool was_renumbered = false;
  bool lost_parent = false;

  std::size_t arc_length() const { return depth - parent->depth; }
};

// §2.2: `depth` bytes below the root, on the arc into `vertex`. Depth 0 is the root itself.
struct Place {
  Vertex* vertex;
  std::size_t depth;
};

class Trie {
 public:
  Trie();

  // §2.3: by number, so the root is first.
  const std::vector<std::unique_ptr<Vertex>>& nodes() const { return nodes_; }
  // §2.3: by rank, so the newest is first.
  const std::deque<std::unique_ptr<Vertex>>& leaves() const { return leaves_; }
  std::size_t inner_nodes() const { return nodes_.size() - 1; }
  std::size_t rank(const Vertex& leaf) const;

  Place root() const { return {nodes_.front().get(), 0}; }
  // §2.2: the longest match, of at most `limit` bytes, for the text at `position`.
  Place longest_match(ByteView text, std::size_t position, std::size_t limit) const;

  void add_leaf(Place place, std::size_t position, std::size_t max_length, const Trace& trace);
  void remove_oldest_leaf(const Trace& trace);

 private:
  Vertex& split(Place place);
  void merge(Vertex& node, const Trace& trace);

  std::vector<std::unique_ptr<Vertex>> nodes_;
  std::deque<std::unique_ptr<Vertex>> leaves_;
};

}  // namespace pmzip::reference::lzfg
