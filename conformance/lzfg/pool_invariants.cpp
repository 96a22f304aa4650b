#include "conformance/lzfg/pool_invariants.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <vector>

#include "optimized/engine.hpp"
#include "optimized/lzfg/decoder.hpp"
#include "optimized/lzfg/encoder.hpp"

namespace pmzip::optimized::lzfg {
namespace {

struct Fault {
  const char* rule;
};

void require(bool holds, const char* rule) {
  if (!holds) throw Fault{rule};
}

}  // namespace

// Rebuilds the tries from the queue and the parents alone, and holds all else against that.
class Inspector {
 public:
  template <class AnyModel>
  static void check(const settings::Lzfg& settings, const AnyModel& model, std::size_t known) {
    Inspector inspector(settings, model.capacities_, model.vertices_.data(),
                        model.text_.first(known));
    inspector.survey_queue(model);
    inspector.check_children(AnyModel::kEncodes);
    inspector.check_numbers(model);
    inspector.check_contexts(model);
    inspector.check_arcs(model);
    inspector.check_pool(model.free_roots_, model.capacities_.fixed_roots, model.capacities_.roots);
    inspector.check_pool(model.free_vertices_, model.capacities_.roots, model.capacities_.vertices);
  }

 private:
  struct Members {
    std::vector<Id> nodes;
    std::vector<Id> leaves;  // the oldest first
  };

  Inspector(const settings::Lzfg& settings, const Capacities& capacities, const Vertex* vertices,
            ByteView text)
      : settings_(settings), capacities_(capacities), vertices_(vertices), text_(text) {}

  const Vertex& at(Id id) const {
    require(id != kNone && id < capacities_.vertices, "an id must lie in the pool");
    return vertices_[id];
  }
  bool is_root(Id id) const { return id < capacities_.roots; }

  // As much of the string as is known.
  ByteView string_of(Id id) const {
    if (is_root(id)) return {};
    require(at(id).position <= text_.size(), "a string must start in the known text");
    const ByteView rest = text_.subspan(at(id).position);
    return rest.first(std::min<std::size_t>(rest.size(), at(id).depth));
  }

  template <class AnyModel>
  void survey_queue(const AnyModel& model) {
    const std::size_t leaves = model.added_ - model.removed_;
    require(leaves <= std::min(settings_.leaves, capacities_.queue), "the leaves must fit");
    std::size_t position = model.window_start_;
    for (std::size_t i = model.removed_; i != model.added_; ++i) {
      const Id leaf = model.queue_[i % capacities_.queue];
      require(at(leaf).position >= position, "the queue must be in the window, and in order");
      require(at(leaf).depth == settings_.max_length, "a leaf must have the greatest depth");
      require(live_.insert(leaf).second, "a leaf must be in the queue once");
      position = at(leaf).position;
      tries_[at(leaf).root].leaves.push_back(leaf);
      survey_path(leaf, at(leaf).root);
    }
  }

  void survey_path(Id vertex, Id root) {
    for (; !is_root(vertex); vertex = at(vertex).parent()) {
      const Id parent = at(vertex).parent();
      require(at(parent).depth < at(vertex).depth, "a child must be deeper than its parent");
      children_[parent].insert(vertex);
      if (live_.insert(parent).second && !is_root(parent)) tries_[root].nodes.push_back(parent);
    }
    require(vertex == root, "a leaf must know its root");
    require(at(root).depth == 0, "a root must have no depth");
  }

  void check_children(bool greedy) const {
    for (const auto& [node, children] : children_) {
      require(is_root(node) || children.size() >= 2, "an inner node must have two children");
      require(at(node).children == children.size(), "a node must count its children");
      const ByteView prefix = string_of(node);
      require(prefix.size() == at(node).depth, "a node's string must be known");
      Id children_xor = 0;
      std::set<std::uint8_t> first_bytes;
      for (const Id child : children) {
        children_xor ^= child;
        const ByteView string = string_of(child);
        require(std::ranges::mismatch(prefix, string).in1 == prefix.end(),
                "a node's string must start its child's");
        if (greedy && string.size() > prefix.size()) {
          require(first_bytes.insert(string[prefix.size()]).second, "arcs must start differently");
        }
      }
      require(at(node).children_xor == children_xor, "a node must have the xor of its children");
    }
  }

  template <class AnyModel>
  void check_numbers(const AnyModel& model) const {
    std::set<Id> all_nodes;
    for (const auto& [root, members] : tries_) {
      require(model.trie(root).nodes == members.nodes.size(), "a trie must count its nodes");
      require(model.trie(root).leaves == members.leaves.size(), "a trie must count its leaves");
      all_nodes.insert(members.nodes.begin(), members.nodes.end());
      auto rank = static_cast<std::uint32_t>(members.leaves.size());
      for (const Id leaf : members.leaves) {
        require(model.rank_of(root, leaf) == --rank, "a rank must count the later leaves");
        require(AnyModel::kEncodes || model.leaf_ranked(root, rank) == leaf,
                "a rank must lead to its leaf");
      }
      for (const Id node : members.nodes) {
        const std::uint32_t number = at(node).number;
        require(number >= 1 && number <= members.nodes.size(), "numbers must run from 1 to N");
        require(model.node_numbered(root, number) == node, "a number must lead to its node");
      }
    }
    require(model.nodes_ == all_nodes.size(), "the model must count its nodes");
    require(model.nodes_ <= settings_.nodes, "the nodes must fit");
    require(members_of(model.nodes_by_number_) == all_nodes, "just the nodes must have numbers");
  }

  template <class AnyModel>
  void check_contexts(const AnyModel& model) const {
    std::set<Id> pooled_roots;
    for (const auto& [root, members] : tries_) {
      if (root >= capacities_.fixed_roots) pooled_roots.insert(root);
      for (const Id leaf : members.leaves) {
        require(is_root_at(model, root, at(leaf).position), "a leaf must follow its context");
      }
    }
    require(members_of(model.contexts_) == pooled_roots, "just the pooled roots must be listed");
    for (Id root = kFirstRoot; root < model.free_roots_.unused_; ++root) {
      const Trie& trie = model.trie(root);
      require(tries_.contains(root) ||
                  (trie.nodes | trie.leaves | at(root).children | at(root).children_xor) == 0,
              "a trie with no leaves must be as new");
    }
  }

  template <class AnyModel>
  bool is_root_at(const AnyModel& model, Id root, std::size_t p) const {
    if (root == kFirstRoot) return true;
    if (root < capacities_.fixed_roots) return p >= 1 && root == kFirstRoot + 1 + text_[p - 1];
    for (std::size_t order = 2; order <= std::min(settings_.order, p); ++order) {
      if (model.find_pooled_root(model.context_key(p, order)) == root) return true;
    }
    return false;
  }

  template <class AnyModel>
  void check_arcs(const AnyModel& model) const {
    std::set<Id> indexed;
    for (const auto& [node, children] : children_) {
      if (!AnyModel::indexes_children_of(node)) continue;
      indexed.insert(children.begin(), children.end());
      // The last phrase's leaf has no first byte, and may hide a sibling.
      const std::size_t depth = at(node).depth;
      const auto has_first_byte = [&](Id child) { return string_of(child).size() > depth; };
      if (!std::ranges::all_of(children, has_first_byte)) continue;
      for (const Id child : children) {
        require(model.child(node, string_of(child)[depth]) == child, "a byte must lead to its arc");
      }
    }
    require(members_of(model.arcs_) == indexed, "just the live arcs must be listed");
  }

  template <Id Vertex::*Next>
  std::set<Id> members_of(const Chains<Next>& chains) const {
    std::set<Id> members;
    for (std::size_t bucket = 0; bucket < chains.heads_.size(); ++bucket) {
      for (Id id = chains.heads_[bucket]; id != kNone; id = at(id).*Next) {
        require(members.insert(id).second, "a vertex must be in one chain once");
      }
    }
    return members;
  }

  void check_pool(const FreeList& list, std::size_t begin, std::size_t end) const {
    require(list.unused_ <= end, "a pool must not overflow");
    std::set<Id> free;
    for (Id id = list.free_; id != kNone; id = at(id).next_by_key) {
      require(id >= begin && id < list.unused_ && free.insert(id).second,
              "a free vertex must be in its own list once");
    }
    for (auto id = static_cast<Id>(begin); id < list.unused_; ++id) {
      require(live_.contains(id) != free.contains(id), "a vertex must be either live or free");
    }
  }

  const settings::Lzfg& settings_;
  const Capacities& capacities_;
  const Vertex* vertices_;
  ByteView text_;
  std::set<Id> live_;
  std::map<Id, Members> tries_;          // by root
  std::map<Id, std::set<Id>> children_;  // by node
};

}  // namespace pmzip::optimized::lzfg

namespace pmzip::conformance {
namespace {

namespace lzfg = optimized::lzfg;

struct Watcher {
  const settings::Lzfg* settings;

  [[gnu::noinline]] void operator()(const auto& model, std::size_t known) const {
    lzfg::Inspector::check(*settings, model, known);
  }
};

template <class Work>
std::string first_fault(const Codec& codec, Work work) {
  const settings::Lzfg settings(codec);
  try {
    work(settings, Watcher{&settings});
  } catch (const lzfg::Fault& fault) {
    return fault.rule;
  }
  return {};
}

}  // namespace

std::string check_lzfg_pool_encoding(const Codec& codec, ByteView text) {
  return first_fault(codec, [&](const settings::Lzfg& settings, Watcher watcher) {
    optimized::Checkpoints unheard;
    lzfg::encode(settings, text, unheard, watcher);
  });
}

std::string check_lzfg_pool_decoding(const Codec& codec, ByteView stream, std::uint64_t size) {
  Bytes text(size + optimized::kTextSlack);
  try {
    return first_fault(codec, [&](const settings::Lzfg& settings, Watcher watcher) {
      optimized::Checkpoints unheard;
      lzfg::decode(settings, stream, std::span(text).first(size), unheard, watcher);
    });
  } catch (const Error&) {
    return {};
  }
}

std::string check_lzfg_pools(const Codec& codec, const LzfgPmEncoderModel& model,
                             std::size_t known) {
  return first_fault(codec, [&](const settings::Lzfg&, Watcher watcher) { watcher(model, known); });
}

}  // namespace pmzip::conformance
