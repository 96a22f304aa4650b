#include "reference/lz77/reporter.hpp"

#include <algorithm>
#include <array>

#include "reference/lz77/rules.hpp"

namespace pmzip::reference::lz77 {

Reporter::Reporter(const settings::Lz77& settings, std::size_t start, std::size_t size,
                   Trace& trace)
    : settings_(settings),
      start_(start),
      size_(size),
      buffer_size_(std::min<std::size_t>(settings.buffer, size - start)),
      trace_(trace) {
  if (start > 0) trace.apply(kRules["lz77.new_buffer"], {{"start", start}, {"size", buffer_size_}});
  trace.apply_if(start + settings.buffer == size, kRules["lz77.last_buffer_full"]);
  trace.apply_if(start > 0 && buffer_size_ == 1, kRules["lz77.last_buffer_of_one"]);
}

void Reporter::phrase(const std::vector<Dictionary*>& dictionaries) const {
  constexpr std::array kBelow{&kRules["lz77.below_threshold1"], &kRules["lz77.below_threshold2"]};
  constexpr std::array kAt{&kRules["lz77.at_threshold1"], &kRules["lz77.at_threshold2"]};
  std::array<bool, 3> used{};
  for (const Dictionary* dictionary : dictionaries) {
    const std::size_t order = dictionary->order;
    const std::size_t count = dictionary->positions.size();
    if (order == 0) break;
    used[order] = count >= settings_.threshold[order];
    trace_.apply_if(count + 1 == settings_.threshold[order], *kBelow[order - 1]);
    trace_.apply_if(count == settings_.threshold[order], *kAt[order - 1]);
  }
  trace_.apply_if(used[2] && !used[1], kRules["lz77.order2_without_order1"]);
}

void Reporter::escape(std::size_t position, const Dictionary& dictionary) const {
  constexpr std::array kByOrder{&kRules["lz77.escape_order0"], &kRules["lz77.escape_order1"],
                                &kRules["lz77.escape_order2"]};
  trace_.apply(*kByOrder[dictionary.order]);
  trace_.apply_if(position + 1 == buffer_size_, kRules["lz77.escape_at_last_byte"]);
  trace_.step({.section = "lz77 4.1",
               .choice = "escape",
               .offset = start_ + position,
               .order = static_cast<int>(dictionary.order)},
              {{"positions", dictionary.positions.size()}});
}

void Reporter::match(ByteView before, const Dictionary& dictionary, Match match) const {
  constexpr std::array kByOrder{&kRules["lz77.match_order0"], &kRules["lz77.match_order1"],
                                &kRules["lz77.match_order2"]};
  constexpr std::array kLongest{&kRules["lz77.longest_order0"], &kRules["lz77.longest_order1"],
                                &kRules["lz77.longest_order2"]};
  const std::size_t order = dictionary.order;
  const std::size_t count = dictionary.positions.size();
  const std::size_t from = dictionary.positions[match.index];
  const std::size_t end = before.size() + match.length;
  trace_.apply(*kByOrder[order]);
  trace_.apply_if(match.length == kShortestMatch, kRules["lz77.shortest_match"]);
  trace_.apply_if(match.length == longest_match(order), *kLongest[order]);
  trace_.apply_if(from + match.length > before.size(), kRules["lz77.overlap"]);
  trace_.apply_if(count > 1 && match.index == 0, kRules["lz77.first_index"]);
  trace_.apply_if(count > 1 && match.index + 1 == count, kRules["lz77.last_index"]);
  trace_.apply_if(match.index >= 65536, kRules["lz77.wide_index"]);
  trace_.apply_if(start_ == settings_.buffer, kRules["lz77.match_in_second_buffer"]);
  trace_.apply_if(start_ > settings_.buffer, kRules["lz77.match_in_later_buffer"]);
  if (end == buffer_size_) {
    trace_.apply(start_ + end == size_ ? kRules["lz77.match_to_text_end"]
                                       : kRules["lz77.match_to_buffer_end"]);
  }
  if (order > 0) {
    trace_.apply_if(std::ranges::max(before.last(order)) == 0, kRules["lz77.zero_context"]);
    trace_.apply_if(before.back() > 127, kRules["lz77.high_context"]);
    trace_.apply_if(count > 65536, kRules["lz77.wide_context_dictionary"]);
    trace_.apply_if(from >= 65536, kRules["lz77.far_source_in_context"]);
  }
  trace_.step({.section = "lz77 4.2",
               .choice = "match",
               .offset = start_ + before.size(),
               .length = match.length,
               .order = static_cast<int>(order)},
              {{"index", match.index}, {"positions", count}, {"from", from}});
}

void Reporter::literal(std::size_t position, std::uint8_t byte) const {
  trace_.apply(position == 0 ? kRules["lz77.first_literal"] : kRules["lz77.literal"]);
  trace_.apply_if(byte > 127, kRules["lz77.high_literal"]);
  report_literal(trace_, "lz77 4.3", start_ + position, byte);
}

void Reporter::search(ByteView rest, std::size_t position, const Dictionary& dictionary,
                      std::optional<Match> best, Occurrences& occurrences) const {
  if (!trace_.reports_rules()) return;
  const std::size_t order = dictionary.order;
  const auto earliest = [&](std::size_t length) {
    return occurrences.first(position - order, order + length) + order;
  };
  if (!best) return trace_.apply_if(earliest(1) < position, kRules["lz77.one_byte_too_few"]);

  const std::size_t length = best->length;
  const std::size_t from = dictionary.positions[best->index];
  trace_.apply_if(occurrences.all(position - order, order + length)[1] + order < position,
                  kRules["lz77.earliest_of_equals"]);
  trace_.apply_if(length > kShortestMatch && earliest(length - 1) < from,
                  kRules["lz77.later_is_longer"]);

  const std::size_t end = position + length;
  const bool would_go_on = end < rest.size() && rest[from + length] == rest[end];
  if (end == buffer_size_) {
    trace_.apply_if(would_go_on, kRules["lz77.cut_by_buffer"]);
  } else if (would_go_on) {
    trace_.apply(order == 2 ? kRules["lz77.cut_at_15"] : kRules["lz77.cut_at_16"]);
  } else if (length == longest_match(order)) {
    trace_.apply_if(earliest(length + 1) < position, kRules["lz77.tie_at_limit"]);
  } else if (order > 0) {
    trace_.apply_if(occurrences.first(position, length + 1) < position,
                    kRules["lz77.higher_order_wins"]);
  }
}

}  // namespace pmzip::reference::lz77
