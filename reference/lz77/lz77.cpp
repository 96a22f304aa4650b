// spec/lz77.md

#include "common/settings/lz77.hpp"

#include <algorithm>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "reference/algorithms.hpp"
#include "reference/coders/primitives.hpp"
#include "reference/lz77/occurrences.hpp"

namespace pmzip::reference {
namespace {

// §4
constexpr std::uint64_t kLengthBits = 4;
constexpr std::uint64_t kEscape = 0;
constexpr std::size_t kShortestMatch = 2;
std::size_t longest_match(std::size_t order) { return order == 2 ? 15 : 16; }

// §3.2
struct Dictionary {
  std::size_t order = 0;
  std::vector<std::size_t> positions;
};

class Dictionaries {
 public:
  explicit Dictionaries(const settings::Lz77& settings) : settings_(settings) {}

  // §3.3. `before` is the buffer up to the current position.
  std::vector<const Dictionary*> used_after(ByteView before) {
    for (; filed_ < before.size(); ++filed_) {
      for (Dictionary* dictionary : all_after(before.first(filed_))) {
        dictionary->positions.push_back(filed_);
      }
    }
    std::vector<const Dictionary*> used;
    for (const Dictionary* dictionary : all_after(before)) {
      if (dictionary->positions.size() >= settings_.threshold[dictionary->order]) {
        used.push_back(dictionary);
      }
    }
    return used;
  }

 private:
  // §3.2, from the highest order down.
  std::vector<Dictionary*> all_after(ByteView before) {
    std::vector<Dictionary*> all(std::min<std::size_t>(settings_.order, before.size()) + 1);
    std::size_t order = all.size();
    for (Dictionary*& dictionary : all) {
      const ByteView context = before.last(--order);
      dictionary = &by_context_[std::string(context.begin(), context.end())];
      dictionary->order = order;
    }
    return all;
  }

  settings::Lz77 settings_;
  std::unordered_map<std::string, Dictionary> by_context_;
  std::size_t filed_ = 0;  // the positions before this one are in their dictionaries
};

struct Match {
  std::size_t index;
  std::size_t length;
};

Step escape_step(std::size_t offset, const Dictionary& dictionary) {
  return {.section = "lz77 4.1",
          .choice = "escape",
          .offset = offset,
          .order = static_cast<int>(dictionary.order),
          .fields = {{"positions", dictionary.positions.size()}}};
}

Step match_step(std::size_t offset, const Dictionary& dictionary, Match match) {
  return {.section = "lz77 4.2",
          .choice = "match",
          .offset = offset,
          .length = match.length,
          .order = static_cast<int>(dictionary.order),
          .fields = {{"index", match.index},
                     {"positions", dictionary.positions.size()},
                     {"from", dictionary.positions[match.index]}}};
}

// §5. Codes one buffer, which begins at `start` in the text.
class BufferEncoder {
 public:
  BufferEncoder(const settings::Lz77& settings, ByteView buffer, std::size_t start, BitWriter& bits,
                Trace& trace)
      : buffer_(buffer),
        start_(start),
        dictionaries_(settings),
        occurrences_(buffer),
        bits_(bits),
        trace_(trace) {}

  void encode() {
    for (std::size_t position = 0; position < buffer_.size();) position += encode_phrase(position);
  }

 private:
  // Gives the length of the phrase.
  std::size_t encode_phrase(std::size_t position) {
    for (const Dictionary* dictionary : dictionaries_.used_after(buffer_.first(position))) {
      if (const std::optional<Match> match = best_match(position, *dictionary)) {
        bits_.write(match->length - 1, kLengthBits);
        bits_.write_flat(match->index, dictionary->positions.size());
        trace_.step(match_step(start_ + position, *dictionary, *match));
        return match->length;
      }
      bits_.write(kEscape, kLengthBits);
      trace_.step(escape_step(start_ + position, *dictionary));
    }
    bits_.write(buffer_[position], 8);
    trace_.step(literal_step("lz77 4.3", start_ + position, buffer_[position]));
    return 1;
  }

  // The earliest of the longest matches. The context is searched for along with the phrase, so
  // whatever is found before `position` is in the dictionary.
  std::optional<Match> best_match(std::size_t position, const Dictionary& dictionary) {
    const std::size_t order = dictionary.order;
    const std::size_t limit = std::min(longest_match(order), buffer_.size() - position);
    const auto& positions = dictionary.positions;
    std::optional<Match> best;
    for (std::size_t length = kShortestMatch; length <= limit; ++length) {
      const std::size_t from = occurrences_.first(position - order, order + length) + order;
      if (from == position) break;
      const auto place = std::lower_bound(positions.begin(), positions.end(), from);
      best = Match{static_cast<std::size_t>(place - positions.begin()), length};
    }
    return best;
  }

  ByteView buffer_;
  std::size_t start_;
  Dictionaries dictionaries_;
  Occurrences occurrences_;
  BitWriter& bits_;
  Trace& trace_;
};

// §6. Appends one buffer to a text that is to reach `size` bytes.
class BufferDecoder {
 public:
  BufferDecoder(const settings::Lz77& settings, Bytes& text, std::size_t size, BitReader& bits,
                Trace& trace)
      : text_(text),
        size_(size),
        start_(text.size()),
        end_(std::min(size, start_ + settings.buffer)),
        dictionaries_(settings),
        bits_(bits),
        trace_(trace) {}

  void decode() {
    while (text_.size() < end_) decode_phrase();
  }

 private:
  void decode_phrase() {
    const std::size_t offset = text_.size();
    for (const Dictionary* dictionary : dictionaries_.used_after(ByteView(text_).subspan(start_))) {
      const std::uint64_t field = bits_.read(kLengthBits);
      if (field != kEscape) {
        const Match match{bits_.read_flat(dictionary->positions.size()), field + 1};
        check(*dictionary, match);
        const std::size_t from = start_ + dictionary->positions[match.index];
        for (std::size_t done = 0; done < match.length; ++done) text_.push_back(text_[from + done]);
        trace_.step(match_step(offset, *dictionary, match));
        return;
      }
      trace_.step(escape_step(offset, *dictionary));
    }
    text_.push_back(static_cast<std::uint8_t>(bits_.read(8)));
    trace_.step(literal_step("lz77 4.3", offset, text_.back()));
  }

  // §6.2
  void check(const Dictionary& dictionary, Match match) const {
    if (match.index >= dictionary.positions.size()) {
      throw Violation(ErrorCode::bad_index, "lz77 6.2");
    }
    const std::size_t match_end = text_.size() + match.length;
    if (match_end > size_) throw Violation(ErrorCode::overshoot, "lz77 6.2");
    if (match_end > end_ || match.length > longest_match(dictionary.order)) {
      throw Violation(ErrorCode::bad_length, "lz77 6.2");
    }
  }

  Bytes& text_;
  std::size_t size_;
  std::size_t start_;
  std::size_t end_;
  Dictionaries dictionaries_;
  BitReader& bits_;
  Trace& trace_;
};

}  // namespace

// §3.1
Bytes encode_lz77(const Codec& codec, ByteView text, Trace& trace) {
  const settings::Lz77 settings(codec);
  BitWriter bits(trace);
  for (std::size_t start = 0; start < text.size(); start += settings.buffer) {
    const std::size_t size = std::min<std::size_t>(settings.buffer, text.size() - start);
    BufferEncoder(settings, text.subspan(start, size), start, bits, trace).encode();
  }
  return bits.finish();
}

void decode_lz77(const Codec& codec, ByteView stream, std::size_t size, Bytes& text, Trace& trace) {
  const settings::Lz77 settings(codec);
  BitReader bits(stream, trace);
  while (text.size() < size) BufferDecoder(settings, text, size, bits, trace).decode();
  bits.finish();
}

Rules lz77_rules() { return rules_in(); }

}  // namespace pmzip::reference
