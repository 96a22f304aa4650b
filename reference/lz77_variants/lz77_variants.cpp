// spec/lz77_variants.md. As in lz77-pm, a phrase is a match among the positions that follow the
// same bytes as it does, a match in a shorter context, or a literal. The settings choose whether
// the window slides, how an escape is announced, and how short a match can be.

#include <algorithm>
#include <optional>

#include "reference/algorithms.hpp"
#include "reference/coders/primitives_rules.hpp"
#include "reference/lz77_variants/dictionaries.hpp"
#include "reference/lz77_variants/fields.hpp"
#include "reference/lz77_variants/finder.hpp"
#include "reference/lz77_variants/reporter.hpp"
#include "reference/lz77_variants/rules.hpp"

namespace pmzip::reference {
namespace lz77_variants {
namespace {

// §5: the earliest of the longest matches in a dictionary, if any is long enough. The context is
// searched for along with the phrase, so whatever is found in the window is in the dictionary.
std::optional<Match> best_match(Finder& finder, const Dictionary& dictionary, std::size_t position,
                                std::size_t shortest, std::size_t limit) {
  const auto& positions = dictionary.positions;
  std::size_t from = positions.front();
  std::size_t length = shortest - 1;
  while (length < limit) {
    const std::size_t longer = finder.earliest(position, dictionary.order, length + 1, from);
    if (longer == position) break;
    from = longer;
    ++length;
  }
  if (length < shortest) return std::nullopt;
  const auto place = std::ranges::lower_bound(positions, from);
  return Match{static_cast<std::size_t>(place - positions.begin()), length};
}

// §5: codes the buffer that begins at `start`, and gives its size. It is greedy: the first order
// that has a match gets the phrase, whatever a lower order offers.
std::size_t encode_buffer(const Settings& settings, ByteView text, std::size_t start,
                          BitWriter& bits, Trace& trace) {
  const ByteView buffer = text.subspan(start, buffer_size(settings, text.size() - start));
  Dictionaries dictionaries(settings);
  Finder finder(buffer, settings.window);
  Reporter report(settings, start, text.size(), trace);
  for (std::size_t position = 0; position < buffer.size();) {
    const auto offered = dictionaries.after(buffer.first(position));
    report.phrase(position, offered);
    std::optional<Match> match;
    for (const Dictionary* dictionary : offered) {
      if (!is_used(settings, *dictionary)) continue;
      const Fields fields(settings, dictionary->order);
      const std::size_t limit = std::min(fields.longest, buffer.size() - position);
      match = best_match(finder, *dictionary, position, fields.shortest, limit);
      report.search(text.subspan(start), *dictionary, match, finder);
      fields.write(bits, match, dictionary->positions.size());
      report.choice(buffer, *dictionary, match);
      if (match) break;
    }
    // §4.5: no order had a match.
    if (!match) {
      bits.write(buffer[position], 8);
      report.literal(buffer[position]);
    }
    position += match ? match->length : 1;
  }
  return buffer.size();
}

// §6.2: all of a match's fields have been read, and the first of these faults names the error.
void judge(Match match, const Fields& fields, std::size_t count, std::size_t left_in_text,
           std::size_t left_in_buffer, const Trace& trace) {
  using enum ErrorCode;
  if (match.index == count) trace.reject(kRules["lz77_variants.index_just_past"], bad_index);
  if (match.index > count) trace.reject(kRules["lz77_variants.bad_index"], bad_index);
  if (match.length < fields.shortest) trace.reject(kRules["lz77_variants.no_length"], bad_length);
  if (match.length == left_in_text + 1) {
    trace.reject(kRules["lz77_variants.overshoot_by_one"], overshoot);
  }
  if (match.length > left_in_text) trace.reject(kRules["lz77_variants.overshoot"], overshoot);
  if (match.length > left_in_buffer) trace.reject(kRules["lz77_variants.past_buffer"], bad_length);
  if (match.length > fields.longest) {
    trace.reject(kRules["lz77_variants.too_long_for_order2"], bad_length);
  }
}

// §6.1: appends one buffer to a text that is to reach `size` bytes. It never searches, and so
// accepts matches that an encoder would not have chosen.
void decode_buffer(const Settings& settings, Bytes& text, std::size_t size, BitReader& bits,
                   Trace& trace) {
  const std::size_t start = text.size();
  const std::size_t end = start + buffer_size(settings, size - start);
  Dictionaries dictionaries(settings);
  Reporter report(settings, start, size, trace);
  while (text.size() < end) {
    const ByteView before = ByteView(text).subspan(start);
    const auto offered = dictionaries.after(before);
    report.phrase(before.size(), offered);
    std::optional<Match> match;
    for (const Dictionary* dictionary : offered) {
      if (!is_used(settings, *dictionary)) continue;
      const Fields fields(settings, dictionary->order);
      const std::size_t count = dictionary->positions.size();
      match = fields.read(bits, count);
      if (match) judge(*match, fields, count, size - text.size(), end - text.size(), trace);
      report.choice(before, *dictionary, match);
      if (!match) continue;
      // Byte by byte, so that a match that overlaps its source repeats itself.
      const std::size_t from = start + dictionary->positions[match->index];
      for (std::size_t done = 0; done < match->length; ++done) text.push_back(text[from + done]);
      break;
    }
    if (!match) {
      text.push_back(static_cast<std::uint8_t>(bits.read(8)));
      report.literal(text.back());
    }
  }
}

}  // namespace
}  // namespace lz77_variants

// §3.1: each buffer is coded as if it were the whole text, with no padding between them.
Bytes encode_lz77_variants(const Codec& codec, ByteView text, Trace& trace) {
  const settings::Lz77Variants settings(codec);
  BitWriter bits(trace);
  for (std::size_t done = 0; done < text.size();) {
    done += lz77_variants::encode_buffer(settings, text, done, bits, trace);
  }
  return bits.finish();
}

void decode_lz77_variants(const Codec& codec, ByteView stream, std::size_t size, Bytes& text,
                          Trace& trace) {
  const settings::Lz77Variants settings(codec);
  BitReader bits(stream, trace);
  while (text.size() < size) lz77_variants::decode_buffer(settings, text, size, bits, trace);
  bits.finish();
}

Rules lz77_variants_rules() {
  return rules_in(lz77_variants::kRules, primitives::kBitRules, primitives::kFlatRules);
}

}  // namespace pmzip::reference
