#include "reference/lz77_variants/reporter.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "reference/lz77_variants/rules.hpp"

namespace pmzip::reference::lz77_variants {

Reporter::Reporter(const Settings& settings, std::size_t start, std::size_t size, Trace& trace)
    : settings_(settings),
      start_(start),
      size_(size),
      buffer_size_(buffer_size(settings, size - start)),
      trace_(trace) {
  if (settings.slides) return;
  trace.apply_if(size - start == settings.window, kRules["lz77_variants.last_buffer_full"]);
  if (start == 0) return;
  trace.apply(kRules["lz77_variants.restart"], {{"start", start}, {"size", buffer_size_}});
  trace.apply_if(buffer_size_ == 1, kRules["lz77_variants.last_buffer_of_one"]);
}

void Reporter::phrase(std::size_t position, const std::vector<const Dictionary*>& dictionaries) {
  constexpr std::array kBelow{&kRules["lz77_variants.below_threshold1"],
                              &kRules["lz77_variants.below_threshold2"]};
  constexpr std::array kAt{&kRules["lz77_variants.at_threshold1"],
                           &kRules["lz77_variants.at_threshold2"]};
  trace_.apply_if(position == settings_.window, kRules["lz77_variants.window_just_full"]);
  trace_.apply_if(position > settings_.window && position_ <= settings_.window,
                  kRules["lz77_variants.first_slide"]);
  position_ = position;
  for (const Dictionary* dictionary : dictionaries) {
    const std::size_t order = dictionary->order;
    if (order == 0) break;
    const std::size_t count = dictionary->positions.size();
    const std::size_t threshold = settings_.threshold[order];
    trace_.apply_if(count + 1 == threshold, *kBelow[order - 1]);
    trace_.apply_if(count == threshold, *kAt[order - 1]);
    trace_.apply_if(count < threshold && count + dictionary->departed >= threshold,
                    kRules["lz77_variants.too_few_in_window"]);
  }
  trace_.apply_if(dictionaries.size() == 3 && is_used(settings_, *dictionaries[0]) &&
                      !is_used(settings_, *dictionaries[1]),
                  kRules["lz77_variants.order2_without_order1"]);
}

void Reporter::search(ByteView rest, const Dictionary& dictionary, std::optional<Match> best,
                      Finder& finder) const {
  if (!trace_.reports_rules()) return;
  const std::size_t order = dictionary.order;
  const Fields fields(settings_, order);
  const std::size_t oldest = window_start(settings_, position_);
  // A length that the buffer has no room for is found nowhere.
  const auto earliest = [&](std::size_t at_order, std::size_t length, std::size_t from) {
    if (position_ + length > buffer_size_) return position_;
    return finder.earliest(position_, at_order, length, from);
  };

  const std::size_t length = best ? best->length : fields.shortest;
  trace_.apply_if(oldest > 0 && earliest(order, length, oldest - 1) < oldest,
                  kRules["lz77_variants.source_just_left"]);
  if (!best) {
    return trace_.apply_if(length > 1 && earliest(order, length - 1, oldest) < position_,
                           kRules["lz77_variants.one_byte_short"]);
  }

  const std::size_t from = dictionary.positions[best->index];
  trace_.apply_if(earliest(order, length, from + 1) < position_,
                  kRules["lz77_variants.earliest_of_equals"]);
  trace_.apply_if(length > fields.shortest && earliest(order, length - 1, oldest) < from,
                  kRules["lz77_variants.later_is_longer"]);
  const std::size_t end = position_ + length;
  if (end < rest.size() && rest[from + length] == rest[end]) {
    trace_.apply(end == buffer_size_ ? kRules["lz77_variants.cut_by_buffer"]
                 : order == 2        ? kRules["lz77_variants.cut_at_order2"]
                                     : kRules["lz77_variants.cut_by_field"]);
  } else if (length == fields.longest) {
    trace_.apply_if(earliest(order, length + 1, oldest) < position_,
                    kRules["lz77_variants.tie_at_limit"]);
  } else if (order > 0) {
    trace_.apply_if(earliest(0, length + 1, oldest) < position_,
                    kRules["lz77_variants.higher_order_wins"]);
  }
}

void Reporter::choice(ByteView buffer, const Dictionary& dictionary,
                      std::optional<Match> match) const {
  const std::size_t count = dictionary.positions.size();
  const int order = static_cast<int>(dictionary.order);
  trace_.apply_if(Fields(settings_, order).form == Form::index && std::has_single_bit(count),
                  kRules["lz77_variants.escape_widens_index"]);
  if (!match) {
    escape_rules(dictionary);
    return trace_.step({.section = "lz77_variants 4.3",
                        .choice = "escape",
                        .offset = start_ + position_,
                        .order = order},
                       {{"positions", count}});
  }
  const std::size_t from = dictionary.positions[match->index];
  length_rules(order, match->length);
  source_rules(dictionary, *match);
  if (order > 0) context_rules(buffer.first(position_).last(order), dictionary, from);
  trace_.step({.section = "lz77_variants 4.4",
               .choice = "match",
               .offset = start_ + position_,
               .length = match->length,
               .order = order},
              {{"index", match->index}, {"positions", count}, {"from", from}});
}

void Reporter::literal(std::uint8_t byte) const {
  trace_.apply(position_ == 0 ? kRules["lz77_variants.first_literal"]
                              : kRules["lz77_variants.literal"]);
  trace_.apply_if(byte > 127, kRules["lz77_variants.high_literal"]);
  report_literal(trace_, "lz77_variants 4.5", start_ + position_, byte);
}

void Reporter::escape_rules(const Dictionary& dictionary) const {
  constexpr std::array kByOrder{&kRules["lz77_variants.escape_order0"],
                                &kRules["lz77_variants.escape_order1"],
                                &kRules["lz77_variants.escape_order2"]};
  constexpr std::array kByForm{&kRules["lz77_variants.escape_as_length"],
                               &kRules["lz77_variants.escape_as_index"],
                               &kRules["lz77_variants.escape_as_flag"]};
  const std::size_t order = dictionary.order;
  const Fields fields(settings_, order);
  trace_.apply(*kByOrder[order]);
  trace_.apply_if(order > 0, *kByForm[static_cast<std::size_t>(fields.form)]);
  trace_.apply_if(fields.form != settings_.escape, kRules["lz77_variants.order0_keeps_form"]);
  trace_.apply_if(position_ + fields.shortest > buffer_size_,
                  kRules["lz77_variants.escape_without_room"]);
}

void Reporter::length_rules(std::size_t order, std::size_t length) const {
  constexpr std::array kByOrder{&kRules["lz77_variants.match_order0"],
                                &kRules["lz77_variants.match_order1"],
                                &kRules["lz77_variants.match_order2"]};
  constexpr std::array kShortest{&kRules["lz77_variants.shortest_order0"],
                                 &kRules["lz77_variants.shortest_order1"],
                                 &kRules["lz77_variants.shortest_order2"]};
  constexpr std::array kLongest{&kRules["lz77_variants.longest_order0"],
                                &kRules["lz77_variants.longest_order1"],
                                &kRules["lz77_variants.longest_order2"]};
  const Fields fields(settings_, order);
  trace_.apply(*kByOrder[order]);
  trace_.apply_if(length == fields.shortest, *kShortest[order]);
  trace_.apply_if(length == fields.longest, *kLongest[order]);
  trace_.apply_if(length == 1, kRules["lz77_variants.one_byte_match"]);
  trace_.apply_if(length > 16, kRules["lz77_variants.match_beyond_16"]);
  trace_.apply_if(fields.shortest != settings_.least, kRules["lz77_variants.order0_keeps_lengths"]);
  if (position_ + length == buffer_size_) {
    trace_.apply(start_ + buffer_size_ == size_ ? kRules["lz77_variants.match_to_text_end"]
                                                : kRules["lz77_variants.match_to_buffer_end"]);
  }
}

void Reporter::source_rules(const Dictionary& dictionary, Match match) const {
  const std::size_t window = settings_.window;
  const std::size_t from = dictionary.positions[match.index];
  if (dictionary.positions.size() > 1) {
    trace_.apply_if(from == dictionary.positions.front(), kRules["lz77_variants.first_index"]);
    trace_.apply_if(from == dictionary.positions.back(), kRules["lz77_variants.last_index"]);
  }
  trace_.apply_if(match.index >= 65536, kRules["lz77_variants.wide_index"]);
  trace_.apply_if(position_ - from < match.length, kRules["lz77_variants.overlap"]);
  trace_.apply_if(position_ - from == window, kRules["lz77_variants.oldest_source"]);
  trace_.apply_if(dictionary.order == 0 && position_ > window, kRules["lz77_variants.slid_order0"]);
  trace_.apply_if(position_ > 2 * window, kRules["lz77_variants.match_after_two_windows"]);
  if (start_ > 0) {
    trace_.apply(start_ == window ? kRules["lz77_variants.match_in_second_buffer"]
                                  : kRules["lz77_variants.match_in_later_buffer"]);
  }
}

void Reporter::context_rules(ByteView context, const Dictionary& dictionary,
                             std::size_t from) const {
  constexpr std::array kByForm{&kRules["lz77_variants.match_in_length_form"],
                               &kRules["lz77_variants.match_in_index_form"],
                               &kRules["lz77_variants.match_in_flag_form"]};
  const std::size_t oldest = window_start(settings_, position_);
  trace_.apply(*kByForm[static_cast<std::size_t>(settings_.escape)]);
  trace_.apply_if(std::ranges::max(context) == 0, kRules["lz77_variants.zero_context"]);
  trace_.apply_if(context.back() > 127, kRules["lz77_variants.high_context"]);
  trace_.apply_if(dictionary.positions.size() > 65536,
                  kRules["lz77_variants.wide_context_dictionary"]);
  trace_.apply_if(from >= 65536, kRules["lz77_variants.far_source_in_context"]);
  trace_.apply_if(dictionary.positions.front() < oldest + context.size(),
                  kRules["lz77_variants.context_before_window"]);
  if (dictionary.departed > 0) {
    trace_.apply(kRules["lz77_variants.slid_in_context"]);
    trace_.apply_if(dictionary.last_departed + 1 == oldest,
                    kRules["lz77_variants.position_just_left"]);
  }
}

}  // namespace pmzip::reference::lz77_variants
