#pragma once

// spec/lzfg.md §3: a trie for each context, and the limits at which they forget old phrases.

#include <cstddef>
#include <deque>
#include <functional>
#include <map>
#include <string>

#include "common/settings/lzfg.hpp"
#include "reference/lzfg/trie.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::lzfg {

// §3.1: the bytes before a phrase. Its order is its size.
using Context = std::string;

Context context_at(ByteView text, std::size_t position, std::size_t order);

class Model;
// Sees the model each time that it has made room or been updated.
using Watcher = std::function<void(const Model&)>;

// §3: the tries of all contexts, which share one window and two pools.
class Model {
 public:
  Model(const settings::Lzfg& settings, const Trace& trace, Watcher watcher);

  // §3.2: starts the phrase at `position`.
  void make_room(std::size_t position);
  // §3.1: the trie of a context, which is empty at first.
  const Trie& trie(const Context& context) { return tries_[context]; }
  // §3.3: the current phrase matched as far as `place` in the trie of `context`.
  void update(const Context& context, Place place);
  // §5: the current phrase of the baseline is a literal, which `text` holds.
  void learn_literal(ByteView text);

  const settings::Lzfg& settings() const { return settings_; }
  // Where the current phrase starts.
  std::size_t position() const { return position_; }
  const std::map<Context, Trie>& tries() const { return tries_; }
  // The context of each leaf, oldest leaf first.
  const std::deque<Context>& queue() const { return queue_; }
  std::size_t inner_nodes() const { return inner_nodes_; }

 private:
  void slide_to(std::size_t position);
  const Rule* reason_to_evict() const;
  const Vertex& oldest_leaf() const;
  void remove_oldest_leaf();
  void report_room(std::size_t removed);

  settings::Lzfg settings_;
  const Trace& trace_;
  Watcher watcher_;
  std::size_t position_ = 0;
  std::size_t window_start_ = 0;
  std::map<Context, Trie> tries_;
  std::deque<Context> queue_;
  std::size_t inner_nodes_ = 0;

  // Only for naming rules: whether this phrase evicted a leaf, and where the last literal ended.
  bool evicted_ = false;
  std::size_t literal_end_ = 0;
};

}  // namespace pmzip::reference::lzfg
