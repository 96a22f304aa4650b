#include "conformance/lzfg/invariants.hpp"

#include <algorithm>
#include <bitset>
#include <map>
#include <stdexcept>

#include "reference/lzfg/watched.hpp"

namespace pmzip::conformance {
namespace {

using reference::lzfg::Context;
using reference::lzfg::Model;
using reference::lzfg::Trie;
using reference::lzfg::Vertex;

struct Fault : std::logic_error {
  using std::logic_error::logic_error;
};

template <class Check>
std::string fault_of(Check check) {
  try {
    check();
  } catch (const Fault& fault) {
    return fault.what();
  }
  return {};
}

class Checker {
 public:
  Checker(const Model& model, ByteView text, bool greedy)
      : model_(model), settings_(model.settings()), text_(text), greedy_(greedy) {}

  void check() const {
    std::size_t inner_nodes = 0;
    std::size_t leaves = 0;
    for (const auto& [context, trie] : model_.tries()) {
      check_trie(context, trie);
      inner_nodes += trie.inner_nodes();
      leaves += trie.leaves().size();
    }
    require(inner_nodes == model_.inner_nodes(), "the inner nodes are miscounted");
    require(inner_nodes <= settings_.nodes, "the pool of nodes overflows");
    require(leaves == model_.queue().size(), "the queue and the tries differ in their leaves");
    require(leaves <= settings_.leaves, "the pool of leaves overflows");
    check_queue();
  }

 private:
  void require(bool holds, const char* fault) const {
    if (!holds) throw Fault("at position " + std::to_string(model_.position()) + ", " + fault);
  }

  void check_trie(const Context& context, const Trie& trie) const {
    require(context.size() <= settings_.order, "a context is too long");
    require(!trie.leaves().empty(), "an empty trie is kept");
    const Vertex& root = *trie.root().vertex;
    require(root.depth == 0 && root.parent == nullptr, "the root has a string or a parent");
    std::size_t children = 0;
    for (std::size_t number = 0; number < trie.nodes().size(); ++number) {
      check_node(trie, *trie.nodes()[number], number);
      children += trie.nodes()[number]->children.size();
    }
    for (std::size_t rank = 0; rank < trie.leaves().size(); ++rank) {
      check_leaf(context, trie, *trie.leaves()[rank], rank);
    }
    // Every vertex but the root is among its parent's children, so this leaves room for no other.
    require(children == trie.inner_nodes() + trie.leaves().size(), "a node has a stray child");
    for (const auto& node : trie.nodes()) {
      if (greedy_ || (!settings_.pm && node->depth == 0)) check_first_bytes(*node);
    }
  }

  void check_node(const Trie& trie, const Vertex& node, std::size_t number) const {
    require(!node.is_leaf && node.number == number, "a node has the wrong number");
    if (number == 0) return;
    require(node.children.size() >= 2, "an inner node does not branch");
    require(node.depth < settings_.max_length, "an inner node is too deep");
    check_arc(trie, node);
  }

  void check_leaf(const Context& context, const Trie& trie, const Vertex& leaf,
                  std::size_t rank) const {
    require(leaf.is_leaf && leaf.children.empty() && leaf.depth == settings_.max_length,
            "a leaf is misshapen");
    require(in_window(leaf.position), "a leaf is outside the window");
    require(trie.rank(leaf) == rank, "a leaf has the wrong rank");
    require(leaf.position >= context.size() &&
                reference::lzfg::context_at(text_, leaf.position, context.size()) == context,
            "a leaf is in the trie of another context");
    check_arc(trie, leaf);
  }

  // Told from the chunk that the position lies in, and not as the reference tells it.
  bool in_window(std::size_t position) const {
    const std::size_t chunk = position - position % std::min(settings_.slide, settings_.window);
    return position <= model_.position() && model_.position() - chunk <= settings_.window;
  }

  void check_arc(const Trie& trie, const Vertex& child) const {
    const Vertex* const parent = child.parent;
    require(parent != nullptr && parent->number < trie.nodes().size() &&
                trie.nodes()[parent->number].get() == parent,
            "a parent is no node of the trie");
    require(std::ranges::count(parent->children, &child) == 1, "a parent disowns its child");
    require(parent->depth < child.depth, "an arc is empty");
    require(std::max(parent->position, child.position) + parent->depth <= text_.size() &&
                std::ranges::equal(text_.subspan(parent->position, parent->depth),
                                   text_.subspan(child.position, parent->depth)),
            "a child's string does not start with its parent's");
  }

  void check_first_bytes(const Vertex& node) const {
    std::bitset<256> seen;
    for (const Vertex* child : node.children) {
      // The last phrase's leaf has no byte on its arc.
      if (child->position + node.depth == text_.size()) continue;
      const std::uint8_t byte = text_[child->position + node.depth];
      require(!seen[byte], "two arcs start with one byte");
      seen[byte] = true;
    }
  }

  // The queue must be the tries' leaves, merged by age.
  void check_queue() const {
    std::map<Context, std::size_t> passed;
    std::size_t latest = 0;
    for (const Context& context : model_.queue()) {
      const auto trie = model_.tries().find(context);
      const std::size_t older = passed[context]++;
      require(trie != model_.tries().end() && older < trie->second.leaves().size(),
              "the queue names a missing leaf");
      const std::size_t position =
          trie->second.leaves().rbegin()[static_cast<std::ptrdiff_t>(older)]->position;
      require(position >= latest, "the queue is out of order");
      latest = position;
    }
  }

  const Model& model_;
  const settings::Lzfg& settings_;
  ByteView text_;
  bool greedy_;
};

}  // namespace

std::string check_lzfg_encoding(const Codec& codec, ByteView text) {
  return fault_of([&] {
    reference::Trace trace;
    reference::lzfg::encode(codec, text, trace,
                            [&](const Model& model) { Checker(model, text, true).check(); });
  });
}

std::string check_lzfg_decoding(const Codec& codec, ByteView stream, std::uint64_t size) {
  return fault_of([&] {
    reference::Trace trace;
    Bytes text;
    try {
      reference::lzfg::decode(codec, stream, size, text, trace,
                              [&](const Model& model) { Checker(model, text, false).check(); });
    } catch (const reference::Violation&) {
      // The stream's fault, and not the tries'.
    }
  });
}

std::string check_lzfg_model(const Model& model, ByteView text, bool greedy) {
  return fault_of([&] { Checker(model, text, greedy).check(); });
}

}  // namespace pmzip::conformance
