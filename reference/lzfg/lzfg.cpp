// spec/lzfg.md §5 and §6. A phrase is coded as the place at which it ends in a trie of earlier
// phrases. The baseline has one trie, and lzfg-pm one for each context.

#include <algorithm>

#include "reference/algorithms.hpp"
#include "reference/coders/primitives_rules.hpp"
#include "reference/lzfg/codes.hpp"
#include "reference/lzfg/reporter.hpp"
#include "reference/lzfg/rules.hpp"
#include "reference/lzfg/watched.hpp"

namespace pmzip::reference::lzfg {
namespace {

// §5.1: to name a place costs more than one literal does.
constexpr std::size_t kShortestBaselineMatch = 2;

// §4.3: an empty trie can only be escaped from, so nothing is written. Order 0 is always coded.
bool escape_is_free(const Trie& trie, std::size_t order) {
  return order > 0 && trie.leaves().empty();
}

// §6.3: the order at which the next phrase starts, by the papers' rule L + C − 1. The more that
// this match and its context covered, the likelier a long context is to be known.
std::size_t order_after_match(const Lzfg& settings, std::size_t length, std::size_t order) {
  return std::min(settings.order, length + order - 1);
}

class Encoder {
 public:
  Encoder(const Lzfg& settings, ByteView text, Trace& trace, const Watcher& watcher)
      : settings_(settings),
        model_(settings, trace, watcher),
        text_(text),
        writer_(trace),
        report_(settings, text.size(), trace) {}

  Bytes encode() {
    while (position_ < text_.size()) {
      model_.make_room(position_);
      position_ += settings_.pm ? encode_pm_phrase() : encode_baseline_phrase();
    }
    write_run();
    return writer_.finish();
  }

 private:
  // §5.1: a run starts with its length, so literals wait until a match comes or the run is full.
  // They are learnt at once, as a decoder will learn them. Gives the phrase's length.
  std::size_t encode_baseline_phrase() {
    const Trie& trie = model_.trie({});
    const Place place = longest_match(trie);
    const bool is_match = place.depth >= kShortestBaselineMatch;
    if (is_match || waiting_literals_ == kLongestRun) write_run();
    if (!is_match) {
      ++waiting_literals_;
      model_.learn_literal(text_);
      return 1;
    }
    write_place(writer_, settings_, trie, place);
    report_.place(text_, position_, 0, trie, place);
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
    report_.run(start, waiting_literals_);
    for (std::size_t position = start; position < position_; ++position) write_literal(position);
    waiting_literals_ = 0;
  }

  // §6.1: tries ever shorter contexts until a trie matches at least one byte. Each trie that is
  // tried learns the phrase. Gives the phrase's length.
  std::size_t encode_pm_phrase() {
    for (std::size_t order = first_order_ + 1; order-- > 0;) {
      const Context context = context_at(text_, position_, order);
      const Trie& trie = model_.trie(context);
      const Place place = longest_match(trie);
      if (!escape_is_free(trie, order)) write_place(writer_, settings_, trie, place);
      report_.place(text_, position_, order, trie, place);
      model_.update(context, place);
      if (place.depth > 0) {
        first_order_ = order_after_match(settings_, place.depth, order);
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

  // §4.4: a literal is the byte itself, in 8 bits.
  void write_literal(std::size_t position) {
    writer_.write(text_[position], 8);
    report_.literal(text_, position);
  }

  Lzfg settings_;
  Model model_;
  ByteView text_;
  BitWriter writer_;
  Reporter report_;
  std::size_t position_ = 0;
  std::size_t waiting_literals_ = 0;
  std::size_t first_order_ = 0;
};

class Decoder {
 public:
  Decoder(const Lzfg& settings, ByteView stream, std::size_t size, Bytes& text, Trace& trace,
          const Watcher& watcher)
      : settings_(settings),
        model_(settings, trace, watcher),
        size_(size),
        text_(text),
        trace_(trace),
        reader_(stream, trace),
        report_(settings, size, trace) {}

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
  // §5.2: a place is a match, but for the root, which announces a run of literals.
  void decode_baseline_phrase() {
    const Trie& trie = model_.trie({});
    const Place place = read_place(reader_, settings_, trie, trace_);
    if (place.depth == 0) return decode_run();
    copy(trie, place, 0);
    model_.update({}, place);
  }

  // §5.2: each literal of a run is a phrase of its own, for which room is made and which is learnt.
  void decode_run() {
    const std::size_t length = read_run_length(reader_);
    require_room(length, kRules["lzfg.run_overshoot_by_one"], kRules["lzfg.run_overshoot"]);
    report_.run(text_.size(), length);
    for (std::size_t count = 0; count < length; ++count) {
      // Room for the first was made before the flag.
      if (count > 0) model_.make_room(text_.size());
      read_literal();
      model_.learn_literal(text_);
    }
  }

  // §6.2: follows the encoder's orders, but reads each place and so never searches a trie.
  void decode_pm_phrase() {
    for (std::size_t order = first_order_ + 1; order-- > 0;) {
      const Context context = context_at(text_, text_.size(), order);
      const Trie& trie = model_.trie(context);
      const Place place =
          escape_is_free(trie, order) ? trie.root() : read_place(reader_, settings_, trie, trace_);
      copy(trie, place, order);
      model_.update(context, place);
      if (place.depth > 0) {
        first_order_ = order_after_match(settings_, place.depth, order);
        return;
      }
    }
    read_literal();
    first_order_ = 0;
  }

  // §4.5: byte by byte, because a leaf's string may run into the phrase itself.
  void copy(const Trie& trie, Place place, std::size_t order) {
    require_room(place.depth, kRules["lzfg.overshoot_by_one"], kRules["lzfg.overshoot"]);
    const std::size_t position = text_.size();
    for (std::size_t index = 0; index < place.depth; ++index) {
      text_.push_back(text_[place.vertex->position + index]);
    }
    report_.place(text_, position, order, trie, place);
  }

  // §4.4: a literal is the byte itself, in 8 bits.
  void read_literal() {
    text_.push_back(static_cast<std::uint8_t>(reader_.read(8)));
    report_.literal(text_, text_.size() - 1);
  }

  // §4.4, §4.5: neither a run nor a match may pass the size that the decoder was given.
  void require_room(std::size_t length, const Rule& by_one, const Rule& by_more) const {
    const std::size_t left = size_ - text_.size();
    if (length > left) trace_.reject(length == left + 1 ? by_one : by_more, ErrorCode::overshoot);
  }

  Lzfg settings_;
  Model model_;
  std::size_t size_;
  Bytes& text_;
  Trace& trace_;
  BitReader reader_;
  Reporter report_;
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

Rules lzfg_rules() {
  return rules_in(lzfg::kRules, primitives::kBitRules, primitives::kPhasedRules,
                  primitives::kStartStepStopRules);
}

}  // namespace pmzip::reference
