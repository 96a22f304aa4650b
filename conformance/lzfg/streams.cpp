#include "conformance/lzfg/streams.hpp"

#include <algorithm>

#include "reference/lzfg/codes.hpp"
#include "reference/lzfg/model.hpp"

namespace pmzip::conformance {
namespace {

namespace lzfg = reference::lzfg;

class Generator {
 public:
  Generator(const Codec& codec, std::size_t size, Random& random)
      : settings_(codec),
        model_(settings_, trace_, {}),
        size_(size),
        random_(random),
        writer_(trace_) {}

  LzfgStream generate() {
    while (left() > 0) {
      model_.make_room(text_.size());
      write_phrase();
    }
    return {writer_.finish(), text_};
  }

 private:
  std::size_t left() const { return size_ - text_.size(); }

  void write_phrase() {
    for (std::size_t order = first_order_ + 1; order-- > 0;) {
      const lzfg::Context context = lzfg::context_at(text_, text_.size(), order);
      const lzfg::Trie& trie = model_.trie(context);
      const lzfg::Place place = pick_place(trie);
      if (order == 0 || !trie.leaves().empty()) write_place(writer_, settings_, trie, place);
      if (place.depth == 0 && !settings_.pm) return write_run();
      for (std::size_t index = 0; index < place.depth; ++index) {
        text_.push_back(text_[place.vertex->position + index]);
      }
      model_.update(context, place);
      if (place.depth > 0) {
        first_order_ = std::min(settings_.order, place.depth + order - 1);
        return;
      }
    }
    write_literal();
    first_order_ = 0;
  }

  // Mostly near the top of its arc, so that a text has many phrases.
  lzfg::Place pick_place(const lzfg::Trie& trie) {
    if (trie.leaves().empty() || random_.below(4) == 0) return trie.root();
    lzfg::Vertex* const vertex = trie.inner_nodes() > 0 && random_.below(2) == 0
                                     ? trie.nodes()[random_.between(1, trie.inner_nodes())].get()
                                     : trie.leaves()[random_.below(trie.leaves().size())].get();
    const std::size_t reach = std::min<std::size_t>(vertex->arc_length(), 1 + random_.below(8));
    const std::size_t depth = vertex->parent->depth + random_.between(1, reach);
    return depth <= left() ? lzfg::Place{vertex, depth} : trie.root();
  }

  void write_run() {
    const std::size_t longest = random_.below(32) == 0 ? lzfg::kLongestRun : 3;
    const std::size_t length = random_.between(1, std::min(longest, left()));
    lzfg::write_run_length(writer_, length);
    for (std::size_t count = 0; count < length; ++count) {
      model_.make_room(text_.size());
      write_literal();
      model_.learn_literal(text_);
    }
  }

  // From few letters, so that contexts recur and arcs share first bytes.
  void write_literal() {
    text_.push_back(static_cast<std::uint8_t>(random_.between('a', 'd')));
    writer_.write(text_.back(), 8);
  }

  settings::Lzfg settings_;
  reference::Trace trace_;
  lzfg::Model model_;
  std::size_t size_;
  Random& random_;
  reference::BitWriter writer_;
  Bytes text_;
  std::size_t first_order_ = 0;
};

}  // namespace

LzfgStream generate_lzfg_stream(const Codec& codec, std::size_t size, Random& random) {
  return Generator(codec, size, random).generate();
}

}  // namespace pmzip::conformance
