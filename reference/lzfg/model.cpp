#include "reference/lzfg/model.hpp"

#include <algorithm>
#include <utility>

namespace pmzip::reference::lzfg {

// §3.1
Context context_at(ByteView text, std::size_t position, std::size_t order) {
  const ByteView bytes = text.subspan(position - order, order);
  return {bytes.begin(), bytes.end()};
}

Model::Model(const settings::Lzfg& settings, Watcher watcher)
    : settings_(settings), watcher_(std::move(watcher)) {}

// §3.2
void Model::make_room(std::size_t position) {
  position_ = position;
  while (needs_room()) remove_oldest_leaf();
  if (watcher_) watcher_(*this);
}

// §3.2
bool Model::needs_room() const {
  if (queue_.empty()) return false;
  const Vertex& oldest = *tries_.at(queue_.front()).leaves().back();
  return oldest.position < window_start() ||
         queue_.size() + settings_.order + 1 > settings_.leaves ||
         inner_nodes_ + 1 > settings_.nodes;
}

// §3.2
std::size_t Model::window_start() const {
  if (position_ <= settings_.window) return 0;
  const std::size_t slide = std::min(settings_.slide, settings_.window);
  return (position_ - settings_.window + slide - 1) / slide * slide;
}

// §3.2
void Model::remove_oldest_leaf() {
  Trie& trie = tries_.at(queue_.front());
  inner_nodes_ -= trie.inner_nodes();
  trie.remove_oldest_leaf();
  inner_nodes_ += trie.inner_nodes();
  if (trie.leaves().empty()) tries_.erase(queue_.front());
  queue_.pop_front();
}

// §3.3
void Model::update(const Context& context, Place place) {
  if (place.depth < settings_.max_length) {
    Trie& trie = tries_.at(context);
    inner_nodes_ -= trie.inner_nodes();
    trie.add_leaf(place, position_, settings_.max_length);
    inner_nodes_ += trie.inner_nodes();
    queue_.push_back(context);
  }
  if (watcher_) watcher_(*this);
}

}  // namespace pmzip::reference::lzfg
