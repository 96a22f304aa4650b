#pragma once

// spec/lzfg.md §3

#include <cstddef>
#include <deque>
#include <functional>
#include <map>
#include <string>

#include "common/settings/lzfg.hpp"
#include "reference/lzfg/trie.hpp"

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
  Model(const settings::Lzfg& settings, Watcher watcher);

  // §3.2: starts the phrase at `position`.
  void make_room(std::size_t position);
  // §3.1
  const Trie& trie(const Context& context) { return tries_[context]; }
  // §3.3: the current phrase matched as far as `place` in the trie of `context`.
  void update(const Context& context, Place place);

  const settings::Lzfg& settings() const { return settings_; }
  // Where the current phrase starts.
  std::size_t position() const { return position_; }
  const std::map<Context, Trie>& tries() const { return tries_; }
  // The context of each leaf, oldest leaf first.
  const std::deque<Context>& queue() const { return queue_; }
  std::size_t inner_nodes() const { return inner_nodes_; }

 private:
  bool needs_room() const;
  std::size_t window_start() const;
  void remove_oldest_leaf();

  settings::Lzfg settings_;
  Watcher watcher_;
  std::size_t position_ = 0;
  std::map<Context, Trie> tries_;
  std::deque<Context> queue_;
  std::size_t inner_nodes_ = 0;
};

}  // namespace pmzip::reference::lzfg
