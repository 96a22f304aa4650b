// spec/lz77.md. The text is cut into phrases: matches, which repeat earlier bytes, and literals.
// lz77-pm first looks for a match among the positions that follow the same bytes as this one does.

#include "common/settings/lz77.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "reference/algorithms.hpp"
#include "reference/coders/primitives.hpp"
#include "reference/coders/primitives_rules.hpp"
#include "reference/lz77/dictionaries.hpp"
#include "reference/lz77/occurrences.hpp"
#include "reference/lz77/reporter.hpp"
#include "reference/lz77/rules.hpp"

namespace pmzip::reference {
namespace lz77 {
namespace {

// §4: at each used order a phrase has a field that holds a match's length less 1. No match has a
// length of 1, which leaves the value 0 for the escape to the next order.
constexpr std::uint64_t kLengthBits = 4;
constexpr std::uint64_t kEscape = 0;

// §5: codes the buffer that begins at `start`. It is greedy: the first order that has a match gets
// the phrase, whatever a lower order offers.
class BufferEncoder {
 public:
  BufferEncoder(const settings::Lz77& settings, ByteView text, std::size_t start, BitWriter& bits,
                Trace& trace)
      : rest_(text.subspan(start)),
        buffer_(rest_.first(std::min<std::size_t>(settings.buffer, rest_.size()))),
        dictionaries_(settings),
        occurrences_(buffer_),
        bits_(bits),
        report_(settings, start, text.size(), trace) {}

  void encode() {
    for (std::size_t position = 0; position < buffer_.size();) position += encode_phrase(position);
  }

 private:
  // Gives the length of the phrase.
  std::size_t encode_phrase(std::size_t position) {
    const std::vector<Dictionary*> dictionaries = dictionaries_.after(buffer_.first(position));
    report_.phrase(dictionaries);
    for (const Dictionary* dictionary : dictionaries) {
      if (!dictionaries_.is_used(*dictionary)) continue;
      const std::optional<Match> match = best_match(position, *dictionary);
      report_.search(rest_, position, *dictionary, match, occurrences_);
      if (match) {
        bits_.write(match->length - 1, kLengthBits);
        bits_.write_flat(match->index, dictionary->positions.size());
        report_.match(buffer_.first(position), *dictionary, *match);
        return match->length;
      }
      bits_.write(kEscape, kLengthBits);
      report_.escape(position, *dictionary);
    }
    bits_.write(buffer_[position], 8);
    report_.literal(position, buffer_[position]);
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

  ByteView rest_;  // the buffer and the text after it
  ByteView buffer_;
  Dictionaries dictionaries_;
  Occurrences occurrences_;
  BitWriter& bits_;
  Reporter report_;
};

// §6: appends one buffer to a text that is to reach `size` bytes. It never searches, and so accepts
// matches that an encoder would not have chosen.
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
        trace_(trace),
        report_(settings, start_, size, trace) {}

  void decode() {
    while (text_.size() < end_) decode_phrase();
  }

 private:
  void decode_phrase() {
    const std::size_t position = text_.size() - start_;
    const std::vector<Dictionary*> dictionaries = dictionaries_.after(buffer_before(position));
    report_.phrase(dictionaries);
    for (const Dictionary* dictionary : dictionaries) {
      if (!dictionaries_.is_used(*dictionary)) continue;
      const std::uint64_t field = bits_.read(kLengthBits);
      if (field != kEscape) {
        const Match match{bits_.read_flat(dictionary->positions.size()), field + 1};
        check(*dictionary, match);
        // §6.1: byte by byte, so that a match that overlaps its source repeats itself.
        const std::size_t from = start_ + dictionary->positions[match.index];
        for (std::size_t done = 0; done < match.length; ++done) text_.push_back(text_[from + done]);
        return report_.match(buffer_before(position), *dictionary, match);
      }
      report_.escape(position, *dictionary);
    }
    text_.push_back(static_cast<std::uint8_t>(bits_.read(8)));
    report_.literal(position, text_.back());
  }

  // §6.2: both fields have been read, and the first of these faults names the error.
  void check(const Dictionary& dictionary, Match match) const {
    const std::size_t count = dictionary.positions.size();
    if (match.index >= count) {
      trace_.reject(
          match.index == count ? kRules["lz77.index_just_past"] : kRules["lz77.bad_index"],
          ErrorCode::bad_index);
    }
    const std::size_t match_end = text_.size() + match.length;
    if (match_end > size_) {
      trace_.reject(
          match_end == size_ + 1 ? kRules["lz77.overshoot_by_one"] : kRules["lz77.overshoot"],
          ErrorCode::overshoot);
    }
    if (match_end > end_) trace_.reject(kRules["lz77.past_buffer"], ErrorCode::bad_length);
    if (match.length > longest_match(dictionary.order)) {
      trace_.reject(kRules["lz77.too_long_for_order2"], ErrorCode::bad_length);
    }
  }

  ByteView buffer_before(std::size_t position) const {
    return ByteView(text_).subspan(start_, position);
  }

  Bytes& text_;
  std::size_t size_;
  std::size_t start_;
  std::size_t end_;
  Dictionaries dictionaries_;
  BitReader& bits_;
  Trace& trace_;
  Reporter report_;
};

}  // namespace
}  // namespace lz77

// §3.1: each buffer is coded as if it were the whole text, which bounds the memory. Their bits
// follow each other with no padding.
Bytes encode_lz77(const Codec& codec, ByteView text, Trace& trace) {
  const settings::Lz77 settings(codec);
  BitWriter bits(trace);
  for (std::size_t start = 0; start < text.size(); start += settings.buffer) {
    lz77::BufferEncoder(settings, text, start, bits, trace).encode();
  }
  return bits.finish();
}

void decode_lz77(const Codec& codec, ByteView stream, std::size_t size, Bytes& text, Trace& trace) {
  const settings::Lz77 settings(codec);
  BitReader bits(stream, trace);
  while (text.size() < size) lz77::BufferDecoder(settings, text, size, bits, trace).decode();
  bits.finish();
}

Rules lz77_rules() { return rules_in(lz77::kRules, primitives::kBitRules, primitives::kFlatRules); }

}  // namespace pmzip::reference
