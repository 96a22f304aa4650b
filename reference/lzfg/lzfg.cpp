// spec/lzfg.md §5 and §6

#include <algorithm>

#include "reference/algorithms.hpp"
#include "reference/lzfg/codes.hpp"
#include "reference/lzfg/watched.hpp"

namespace pmzip::reference::lzfg {
namespace {

using settings::Lzfg;

// §5.1
constexpr std::size_t kShortestBaselineMatch = 2;

// §4.3
bool escape_is_free(const Trie& trie, std::size_t order) {
  return order > 0 && trie.leaves().empty();
}

// §6.3: the L + C - 1 rule.
std::size_t next_order(const Lzfg& settings, std::size_t length, std::size_t order) {
  return std::min(settings.order, length + order - 1);
}

// §5.1: a literal of the baseline adds its leaf at depth 0 or 1.
void learn_literal(Model& model, ByteView text, std::size_t position) {
  model.update({}, model.trie({}).longest_match(text, position, 1));
}

std::int64_t field(std::size_t value) { return static_cast<std::int64_t>(value); }

decltype(Step::fields) place_fields(const Trie& trie, Place place) {
  const Vertex& vertex = *place.vertex;
  if (vertex.is_leaf) {
    return {{"rank", field(trie.rank(vertex))},
            {"leaves", field(trie.leaves().size())},
            {"extension", field(place.depth - vertex.parent->depth)}};
  }
  if (place.depth > 0) {
    return {{"node", field(vertex.number)},
            {"nodes", field(trie.inner_nodes())},
            {"shortfall", field(vertex.depth - place.depth)}};
  }
  return {{"nodes", field(trie.inner_nodes())}, {"leaves", field(trie.leaves().size())}};
}

Step place_step(const Trie& trie, Place place, std::size_t position, std::size_t order) {
  const std::string_view match_section = place.vertex->is_leaf ? "lzfg 4.2" : "lzfg 4.1";
  return {.section = place.depth == 0 ? "lzfg 4.3" : match_section,
          .choice = place.depth == 0 ? "escape" : "match",
          .offset = position,
          .length = place.depth,
          .order = static_cast<int>(order),
          .fields = place_fields(trie, place)};
}

Step run_step(std::size_t position, std::size_t length) {
  return {.section = "lzfg 4.4",
          .choice = "run",
          .offset = position,
          .order = 0,
          .fields = {{"literals", field(length)}}};
}

class Encoder {
 public:
  Encoder(const Lzfg& settings, ByteView text, Trace& trace, const Watcher& watcher)
      : settings_(settings),
        model_(settings, watcher),
        text_(text),
        trace_(trace),
        writer_(trace) {}

  Bytes encode() {
    while (position_ < text_.size()) {
      model_.make_room(position_);
      position_ += settings_.pm ? encode_pm_phrase() : encode_baseline_phrase();
    }
    write_run();
    return writer_.finish();
  }

 private:
  // §5.1: gives the phrase's length.
  std::size_t encode_baseline_phrase() {
    const Trie& trie = model_.trie({});
    const Place place = longest_match(trie);
    const bool is_match = place.depth >= kShortestBaselineMatch;
    if (is_match || waiting_literals_ == kLongestRun) write_run();
    if (!is_match) {
      ++waiting_literals_;
      learn_literal(model_, text_, position_);
      return 1;
    }
    write_place(writer_, settings_, trie, place);
    trace_.step(place_step(trie, place, position_, 0));
    model_.update({}, place);
    return place.depth;
  }

  // §4.4: writes the literals that wait just before the current position.
  void write_run() {
    if (waiting_literals_ == 0) return;
    const std::size_t start = position_ - waiting_literals_;
    const Trie& trie = model_.trie({});
    write_place(writer_, settings_, trie, trie.root());
    write_run_length(writer_, waiting_literals_);
    trace_.step(run_step(start, waiting_literals_));
    for (std::size_t position = start; position < position_; ++position) write_literal(position);
    waiting_literals_ = 0;
  }

  // §6.1: gives the phrase's length.
  std::size_t encode_pm_phrase() {
    for (std::size_t order = first_order_ + 1; order-- > 0;) {
      const Context context = context_at(text_, position_, order);
      const Trie& trie = model_.trie(context);
      const Place place = longest_match(trie);
      if (!escape_is_free(trie, order)) write_place(writer_, settings_, trie, place);
      trace_.step(place_step(trie, place, position_, order));
      model_.update(context, place);
      if (place.depth > 0) {
        first_order_ = next_order(settings_, place.depth, order);
        return place.depth;
      }
    }
    write_literal(position_);
    first_order_ = 0;
    return 1;
  }

  Place longest_match(const Trie& trie) const {
    const std::size_t limit = std::min(settings_.max_length, text_.size() - position_);
    return trie.longest_match(text_, position_, limit);
  }

  // §4.4
  void write_literal(std::size_t position) {
    writer_.write(text_[position], 8);
    trace_.step(literal_step("lzfg 4.4", position, text_[position]));
  }

  Lzfg settings_;
  Model model_;
  ByteView text_;
  Trace& trace_;
  BitWriter writer_;
  std::size_t position_ = 0;
  std::size_t waiting_literals_ = 0;
  std::size_t first_order_ = 0;
};

class Decoder {
 public:
  Decoder(const Lzfg& settings, ByteView stream, std::size_t size, Bytes& text, Trace& trace,
          const Watcher& watcher)
      : settings_(settings),
        model_(settings, watcher),
        size_(size),
        text_(text),
        trace_(trace),
        reader_(stream, trace) {}

  void decode() {
    while (text_.size() < size_) {
      model_.make_room(text_.size());
      if (settings_.pm) {
        decode_pm_phrase();
      } else {
        decode_baseline_phrase();
      }
    }
    reader_.finish();
  }

 private:
  // §5.2
  void decode_baseline_phrase() {
    const Trie& trie = model_.trie({});
    const Place place = read_place(reader_, settings_, trie);
    if (place.depth == 0) return read_run();
    copy(trie, place, 0);
    model_.update({}, place);
  }

  // §5.2
  void read_run() {
    const std::size_t length = read_run_length(reader_);
    if (length > size_ - text_.size()) throw Violation(ErrorCode::overshoot, "lzfg 4.4");
    trace_.step(run_step(text_.size(), length));
    for (std::size_t count = 0; count < length; ++count) {
      const std::size_t position = text_.size();
      // Room for the first was made before the flag.
      if (count > 0) model_.make_room(position);
      read_literal();
      learn_literal(model_, text_, position);
    }
  }

  // §6.2
  void decode_pm_phrase() {
    for (std::size_t order = first_order_ + 1; order-- > 0;) {
      const Context context = context_at(text_, text_.size(), order);
      const Trie& trie = model_.trie(context);
      const Place place =
          escape_is_free(trie, order) ? trie.root() : read_place(reader_, settings_, trie);
      copy(trie, place, order);
      model_.update(context, place);
      if (place.depth > 0) {
        first_order_ = next_order(settings_, place.depth, order);
        return;
      }
    }
    read_literal();
    first_order_ = 0;
  }

  // §4.5: byte by byte, because a leaf's string may run into the phrase itself.
  void copy(const Trie& trie, Place place, std::size_t order) {
    if (place.depth > size_ - text_.size()) throw Violation(ErrorCode::overshoot, "lzfg 4.5");
    trace_.step(place_step(trie, place, text_.size(), order));
    for (std::size_t index = 0; index < place.depth; ++index) {
      text_.push_back(text_[place.vertex->position + index]);
    }
  }

  // §4.4
  void read_literal() {
    text_.push_back(static_cast<std::uint8_t>(reader_.read(8)));
    trace_.step(literal_step("lzfg 4.4", text_.size() - 1, text_.back()));
  }

  Lzfg settings_;
  Model model_;
  std::size_t size_;
  Bytes& text_;
  Trace& trace_;
  BitReader reader_;
  std::size_t first_order_ = 0;
};

}  // namespace

Bytes encode(const Codec& codec, ByteView text, Trace& trace, const Watcher& watcher) {
  return Encoder(Lzfg(codec), text, trace, watcher).encode();
}

void decode(const Codec& codec, ByteView stream, std::size_t size, Bytes& text, Trace& trace,
            const Watcher& watcher) {
  Decoder(Lzfg(codec), stream, size, text, trace, watcher).decode();
}

}  // namespace pmzip::reference::lzfg

namespace pmzip::reference {

Bytes encode_lzfg(const Codec& codec, ByteView text, Trace& trace) {
  return lzfg::encode(codec, text, trace, {});
}

void decode_lzfg(const Codec& codec, ByteView stream, std::size_t size, Bytes& text, Trace& trace) {
  lzfg::decode(codec, stream, size, text, trace, {});
}

Rules lzfg_rules() { return rules_in(); }

}  // namespace pmzip::reference
