#pragma once

#include <cstdint>

#include "optimized/lzfg/pools.hpp"
#include "optimized/support/tuning.hpp"
#include "pmzip/bytes.hpp"

namespace pmzip::optimized::lzfg {

// §2.2: a point on the arc into a vertex, at which a match ends.
struct Place {
  Id vertex;
  std::size_t depth;
};

enum class Direction { encode, decode };

// All the tries (§2, §3), in memory that is fixed at the start. Only what a direction looks up is
// indexed: an encoder finds children by their byte, and a decoder finds leaves by their rank.
template <Direction Way, bool Pm>
class Model {
 public:
  // A decoder's `text` need be known only as far as it has decoded.
  Model(const settings::Lzfg& settings, ByteView text)
      : text_(text),
        window_(settings.window),
        slide_(std::min(settings.slide, settings.window)),
        max_length_(settings.max_length),
        node_limit_(settings.nodes - 1),
        leaf_limit_(settings.leaves - (settings.order + 1)),
        capacities_(settings, text.size()),
        vertices_(capacities_.vertices),
        tries_(capacities_.roots),
        queue_(capacities_.queue),
        free_roots_(vertices_.data(), capacities_.fixed_roots),
        free_vertices_(vertices_.data(), capacities_.roots),
        arcs_(vertices_.data(), kEncodes ? capacities_.arc_buckets : 256),
        contexts_(vertices_.data(), capacities_.context_buckets),
        nodes_by_number_(vertices_.data(), capacities_.number_buckets),
        leaves_by_number_(vertices_.data(), kIndexesLeaves ? capacities_.number_buckets : 1) {}

  const Vertex& operator[](Id id) const { return vertices_[id]; }
  const Trie& trie(Id root) const { return tries_[root]; }
  std::size_t parent_depth(Id id) const { return vertices_[vertices_[id].parent()].depth; }
  bool is_leaf(Id id) const { return vertices_[id].depth == max_length_; }

  // §3.1. A root from the pool goes back with its last leaf, so the caller must add one.
  Id root_at(std::size_t p, std::size_t order) {
    if (order >= 2) return pooled_root(context_key(p, order));
    return order == 0 ? kFirstRoot : kFirstRoot + 1 + text_[p - 1];
  }

  // A decoder can ask this only of the baseline's root.
  Id child(Id node, std::uint8_t byte) const {
    const std::uint32_t key = arc_key(node, byte);
    return arcs_.template find<&Vertex::key>(arc_hash(key), key);
  }

  // §2.3: a stream names a node by its number, and a leaf by its rank in age.
  Id node_numbered(Id root, std::uint32_t number) const {
    return nodes_by_number_.template find<&Vertex::number>(number_hash(root, number), number);
  }
  std::uint32_t rank_of(Id root, Id leaf) const {
    return tries_[root].gained - 1 - vertices_[leaf].number;
  }
  Id leaf_ranked(Id root, std::uint32_t rank) const {
    const std::uint32_t number = tries_[root].gained - 1 - rank;
    if constexpr (!Pm) return queue_[number & (queue_.size() - 1)];
    // Removed leaves are never unlinked: they are the oldest, so a search ends before them.
    return leaves_by_number_.template find<&Vertex::number>(number_hash(root, number), number);
  }

  // §3.2: removes the oldest leaves until the window and the pools allow a phrase at `p`.
  void make_room(std::size_t p) {
    if (p > window_start_ + window_) [[unlikely]] {
      slide_to(p);
    }
    while (added_ - removed_ > leaf_limit_ || nodes_ > node_limit_) remove_oldest_leaf();
  }

  // §3.3: adds a leaf for the phrase at `p` where its match ended.
  void update(Id root, Place place, std::size_t p) {
    if (place.depth == max_length_) return;
    const bool on_arc = place.depth < vertices_[place.vertex].depth;
    const Id parent = on_arc ? split(root, place, p) : place.vertex;
    add_leaf(root, parent, p, arc_byte(parent, p + place.depth));
  }

 private:
  friend class Inspector;

  static constexpr bool kEncodes = Way == Direction::encode;
  static constexpr bool kIndexesLeaves = !kEncodes && Pm;

  static bool indexes_children_of(Id node) { return kEncodes || (!Pm && node == kFirstRoot); }

  // The children of one node take neighbouring buckets, and so do not collide with each other.
  static std::size_t arc_hash(std::uint32_t key) { return (key >> 8) * 0x9E3779B1U + (key & 0xFF); }
  static std::size_t context_hash(std::uint32_t key) { return key * 0x9E3779B97F4A7C15 >> 40; }
  // The factor is odd and there are as many buckets as roots, so equal numbers in one bucket belong
  // to one trie.
  static std::size_t number_hash(Id root, std::uint32_t number) {
    return Pm ? root * 0x9E3779B1U + number : number;
  }

  std::uint32_t context_key(std::size_t p, std::size_t order) const {
    const std::uint32_t last_two = text_[p - 2] << 8 | text_[p - 1];
    return order == 2 ? last_two : 1U << 24 | text_[p - 3] << 16 | last_two;
  }

  // The last phrase's leaf has no byte to start its arc, but nothing looks for it either.
  std::uint8_t arc_byte(Id parent, std::size_t position) const {
    return indexes_children_of(parent) && position < text_.size() ? text_[position] : 0;
  }

  Id find_pooled_root(std::uint32_t key) const {
    return contexts_.template find<&Vertex::key>(context_hash(key), key);
  }

  Id pooled_root(std::uint32_t key) {
    Id root = find_pooled_root(key);
    if (root == kNone) {
      root = free_roots_.take();
      vertices_[root].key = key;
      contexts_.insert(context_hash(key), root);
    }
    return root;
  }

  void attach(Id child, Id parent, std::uint8_t byte) {
    vertices_[child].key = arc_key(parent, byte);
    if (indexes_children_of(parent)) arcs_.insert(arc_hash(arc_key(parent, byte)), child);
  }

  void detach(Id child) {
    const Vertex& vertex = vertices_[child];
    if (indexes_children_of(vertex.parent())) arcs_.erase(arc_hash(vertex.key), child);
  }

  // Hangs `successor` where `child` hangs.
  void supplant(Id child, Id successor) {
    const std::uint32_t key = vertices_[child].key;
    vertices_[successor].key = key;
    vertices_[key >> 8].children_xor ^= child ^ successor;
    if (indexes_children_of(key >> 8)) arcs_.replace(arc_hash(key), child, successor);
  }

  // §2.4, step 1: cuts an arc in two with a new node.
  Id split(Id root, Place place, std::size_t p) {
    const Id id = free_vertices_.take();
    Vertex& node = vertices_[id];
    node.position = static_cast<std::uint32_t>(p);
    node.depth = static_cast<std::uint32_t>(place.depth);
    node.number = ++tries_[root].nodes;
    node.children = 1;
    node.children_xor = place.vertex;
    nodes_by_number_.insert(number_hash(root, node.number), id);
    ++nodes_;
    supplant(place.vertex, id);
    attach(place.vertex, id, arc_byte(id, vertices_[place.vertex].position + place.depth));
    return id;
  }

  // §2.4, step 2: hangs a new leaf from a node, and puts it at the queue's end.
  void add_leaf(Id root, Id parent, std::size_t p, std::uint8_t byte) {
    const Id id = free_vertices_.take();
    Vertex& leaf = vertices_[id];
    leaf.position = static_cast<std::uint32_t>(p);
    leaf.depth = static_cast<std::uint32_t>(max_length_);
    leaf.number = tries_[root].gained++;
    leaf.root = root;
    if constexpr (kIndexesLeaves) leaves_by_number_.insert(number_hash(root, leaf.number), id);
    ++tries_[root].leaves;
    queue_[added_++ & (queue_.size() - 1)] = id;
    attach(id, parent, byte);
    ++vertices_[parent].children;
    vertices_[parent].children_xor ^= id;
  }

  // Counts from the oldest. Beyond the newest it gives a stale id, which is still in the pool.
  Id queued_leaf(std::size_t place) const {
    return queue_[(removed_ + place) & (queue_.size() - 1)];
  }

  // Old leaves have left the cache: fetch one well ahead, and what a nearer one points to.
  [[gnu::always_inline]] void prefetch_coming_removals() const {
    __builtin_prefetch(&vertices_[queued_leaf(tuning::kLeafLookAhead)]);
    const Vertex& nearer = vertices_[queued_leaf(tuning::kParentLookAhead)];
    __builtin_prefetch(&vertices_[nearer.parent()]);
    if constexpr (kEncodes) __builtin_prefetch(arcs_.bucket(arc_hash(nearer.key)));
  }

  // No new leaf starts before the window, so leaves need testing against it (§3.2, rule 1) only
  // when it moves.
  [[gnu::noinline, gnu::flatten]] void slide_to(std::size_t p) {
    while (p > window_start_ + window_) window_start_ += slide_;
    while (removed_ != added_ && vertices_[queued_leaf(0)].position < window_start_) {
      prefetch_coming_removals();
      remove_oldest_leaf();
    }
  }

  // §2.5: a node that is left with one child is merged away too.
  void remove_oldest_leaf() {
    const Id leaf = queued_leaf(0);
    const Id root = Pm ? vertices_[leaf].root : kFirstRoot;
    const Id parent = vertices_[leaf].parent();
    ++removed_;
    detach(leaf);
    free_vertices_.give_back(leaf);
    vertices_[parent].children_xor ^= leaf;
    if (--vertices_[parent].children == 1 && parent != root) merge(root, parent);
    if (--tries_[root].leaves == 0 && root >= capacities_.fixed_roots) {
      contexts_.erase(context_hash(vertices_[root].key), root);
      free_roots_.give_back(root);
    }
  }

  void merge(Id root, Id node) {
    const Id only_child = vertices_[node].children_xor;
    detach(only_child);
    supplant(node, only_child);

    const std::uint32_t last_number = tries_[root].nodes--;
    const Id last = node_numbered(root, last_number);
    nodes_by_number_.erase(number_hash(root, last_number), last);
    if (last != node) {
      vertices_[last].number = vertices_[node].number;
      nodes_by_number_.replace(number_hash(root, vertices_[node].number), node, last);
    }
    --nodes_;
    free_vertices_.give_back(node);
  }

  ByteView text_;
  std::size_t window_;
  std::size_t slide_;
  std::size_t max_length_;
  // The most that may be left after making room.
  std::size_t node_limit_;
  std::size_t leaf_limit_;
  Capacities capacities_;

  ZeroedArray<Vertex> vertices_;
  ZeroedArray<Trie> tries_;  // by the root's id
  ZeroedArray<Id> queue_;    // a ring
  FreeList free_roots_;
  FreeList free_vertices_;
  Chains<&Vertex::next_by_key> arcs_;
  Chains<&Vertex::next_by_key> contexts_;
  Chains<&Vertex::next_by_number> nodes_by_number_;
  Chains<&Vertex::next_by_number> leaves_by_number_;

  std::size_t window_start_ = 0;
  std::size_t nodes_ = 0;
  // How many leaves have ever been added.
  std::size_t added_ = 0;
  std::size_t removed_ = 0;
};

}  // namespace pmzip::optimized::lzfg
