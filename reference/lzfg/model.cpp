#include "reference/lzfg/model.hpp"

#include <algorithm>
#include <utility>

#include "reference/lzfg/rules.hpp"

namespace pmzip::reference::lzfg {

Context context_at(ByteView text, std::size_t position, std::size_t order) {
  const ByteView bytes = text.subspan(position - order, order);
  return {bytes.begin(), bytes.end()};
}

Model::Model(const settings::Lzfg& settings, const Trace& trace, Watcher watcher)
    : settings_(settings), trace_(trace), watcher_(std::move(watcher)) {}

// §3.2: leaves go oldest first, whichever trie they are in. This happens only here, before a
// phrase, so that no number or rank changes while the phrase is being coded.
void Model::make_room(std::size_t position) {
  slide_to(position);
  std::size_t removed = 0;
  for (; const Rule* reason = reason_to_evict(); ++removed) {
    trace_.apply(
        *reason,
        {{"leaf", oldest_leaf().position}, {"leaves", queue_.size()}, {"nodes", inner_nodes_}});
    trace_.apply_if(oldest_leaf().position + 1 == window_start_,
                    kRules["lzfg.leaf_just_before_window"]);
    remove_oldest_leaf();
  }
  if (trace_.reports_rules()) report_room(removed);
  if (watcher_) watcher_(*this);
}

// §3.2: the window's start moves in whole steps, as few as keep it within `window` bytes.
void Model::slide_to(std::size_t position) {
  position_ = position;
  const std::size_t step = std::min(settings_.slide, settings_.window);
  const std::size_t reach = position - window_start_;
  trace_.apply_if(reach == settings_.window, kRules["lzfg.window_exactly_full"]);
  if (reach <= settings_.window) return;
  window_start_ = (position - settings_.window + step - 1) / step * step;
  trace_.apply(kRules["lzfg.slide"], {{"position", position}, {"start", window_start_}});
  trace_.apply_if(step > 1 && reach == settings_.window + 1, kRules["lzfg.window_just_exceeded"]);
  trace_.apply_if(step < settings_.slide, kRules["lzfg.slide_capped"]);
}

// §3.2: no leaf may start before the window, and the pools must have room for all that a phrase can
// add, which is a leaf at each order and one node. Gives null if all that holds.
const Rule* Model::reason_to_evict() const {
  if (queue_.empty()) return nullptr;
  if (oldest_leaf().position < window_start_) return &kRules["lzfg.evict_for_window"];
  if (queue_.size() + settings_.order + 1 > settings_.leaves)
    return &kRules["lzfg.evict_for_leaves"];
  if (inner_nodes_ + 1 > settings_.nodes) return &kRules["lzfg.evict_for_nodes"];
  return nullptr;
}

const Vertex& Model::oldest_leaf() const { return *tries_.at(queue_.front()).leaves().back(); }

// §3.1: a trie that has lost all its leaves is the same as one that never had any.
void Model::remove_oldest_leaf() {
  Trie& trie = tries_.at(queue_.front());
  inner_nodes_ -= trie.inner_nodes();
  trie.remove_oldest_leaf(trace_);
  inner_nodes_ += trie.inner_nodes();
  if (trie.leaves().empty()) {
    trace_.apply(kRules["lzfg.trie_emptied"]);
    tries_.erase(queue_.front());
  }
  queue_.pop_front();
}

// §3.3: a new leaf for this phrase branches off where the match ended. After a match of the
// greatest length it would only repeat the leaf that was matched, so none is added.
void Model::update(const Context& context, Place place) {
  trace_.apply_if(place.depth + 1 == settings_.max_length, kRules["lzfg.longest_with_leaf"]);
  if (place.depth < settings_.max_length) {
    Trie& trie = tries_.at(context);
    inner_nodes_ -= trie.inner_nodes();
    trie.add_leaf(place, position_, settings_.max_length, trace_);
    inner_nodes_ += trie.inner_nodes();
    queue_.push_back(context);
  } else {
    trace_.apply(kRules["lzfg.longest_phrase"]);
  }
  if (watcher_) watcher_(*this);
}

// §5: the baseline learns a literal like a phrase of one byte, so its leaf is at depth 0 or 1.
void Model::learn_literal(ByteView text) {
  const Place place = trie({}).longest_match(text, position_, 1);
  trace_.apply_if(place.depth == 1, kRules["lzfg.literal_with_match"]);
  trace_.apply_if(evicted_ && literal_end_ == position_, kRules["lzfg.eviction_in_run"]);
  literal_end_ = position_ + 1;
  update({}, place);
}

void Model::report_room(std::size_t removed) {
  evicted_ = removed > 0;
  trace_.apply_if(removed > 1, kRules["lzfg.several_evictions"]);
  trace_.apply_if(queue_.size() == leaves_kept(settings_), kRules["lzfg.leaves_at_limit"]);
  if (queue_.empty()) return trace_.apply_if(evicted_, kRules["lzfg.queue_emptied"]);
  trace_.apply_if(inner_nodes_ > 0 && inner_nodes_ + 1 == settings_.nodes,
                  kRules["lzfg.nodes_at_limit"]);
  trace_.apply_if(window_start_ > 0 && oldest_leaf().position == window_start_,
                  kRules["lzfg.leaf_at_window_start"]);
}

}  // namespace pmzip::reference::lzfg
