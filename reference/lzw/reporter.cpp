#include "reference/lzw/reporter.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "reference/lzw/rules.hpp"

namespace pmzip::reference::lzw {

void Reporter::index(std::size_t position, const Bytes& context, const Dictionary& dictionary,
                     std::size_t index) {
  const std::size_t entries = dictionary.entries.size();
  after_match_ = index != kEscape;
  if (after_match_) {
    match(position, context, dictionary, index);
  } else {
    trace_.apply(entries == 1 ? kRules["lzw.free_escape"] : kRules["lzw.escape"]);
  }
  trace_.apply_if(entries > 65536, kRules["lzw.wide_dictionary"]);
  trace_.step({.section = after_match_ ? "lzw 4.2" : "lzw 4.1",
               .choice = after_match_ ? "match" : "escape",
               .offset = position,
               .length = dictionary.entries[index].length,
               .order = static_cast<int>(context.size())},
              {{"index", index}, {"entries", entries}});
}

void Reporter::match(std::size_t position, const Bytes& context, const Dictionary& dictionary,
                     std::size_t index) const {
  constexpr std::array kByOrder{&kRules["lzw.match_order0"], &kRules["lzw.match_order1"],
                                &kRules["lzw.match_order2"], &kRules["lzw.match_order3"],
                                &kRules["lzw.match_order4"]};
  const Entry& entry = dictionary.entries[index];
  trace_.apply(*kByOrder[context.size()]);
  trace_.apply_if(entry.start == 0, kRules["lzw.first_entry"]);
  trace_.apply_if(entry.length > 1, kRules["lzw.entry_from_match"]);
  trace_.apply_if(entry.start + entry.length > position, kRules["lzw.pending_entry"]);
  trace_.apply_if(entry.length >= 256, kRules["lzw.long_match"]);
  trace_.apply_if(entry.start >= 65536, kRules["lzw.far_entry"]);
  trace_.apply_if(dictionaries_.count() > 65536 && index + 1 == dictionary.entries.size(),
                  kRules["lzw.match_among_many"]);
  trace_.apply_if(position + entry.length == size_, kRules["lzw.match_to_text_end"]);
  trace_.apply_if(clearings_ == 1, kRules["lzw.match_after_clearing"]);
  trace_.apply_if(clearings_ > 1, kRules["lzw.match_after_later_clearing"]);
  if (context.empty()) return;
  trace_.apply_if(std::ranges::max(context) == 0, kRules["lzw.zero_context"]);
  trace_.apply_if(context.back() > 127, kRules["lzw.high_context"]);
  trace_.apply_if(clearings_ > 0 && entry.start == cleared_at_,
                  kRules["lzw.context_across_clearing"]);
}

void Reporter::literal(std::size_t position, std::uint8_t byte) {
  trace_.apply(kRules["lzw.literal"]);
  trace_.apply_if(byte > 127, kRules["lzw.high_literal"]);
  report_literal(trace_, "lzw 4.3", position, byte);
}

// Whether the dictionaries are cleared shows only in the phrases that follow.
void Reporter::phrase_end(std::size_t position) {
  const std::size_t count = dictionaries_.count();
  if (count >= limit_) {
    ++clearings_;
    cleared_at_ = position;
    compared_.clear();
    trace_.apply(kRules["lzw.clear"], {{"count", count}, {"clearings", clearings_}});
  }
  if (position == size_) return;
  trace_.apply_if(count + 1 == limit_, kRules["lzw.one_below_limit"]);
  trace_.apply_if(count == limit_, kRules["lzw.cleared_at_limit"]);
  trace_.apply_if(count > limit_, kRules["lzw.cleared_past_limit"]);
  trace_.apply_if(count >= limit_ && after_match_, kRules["lzw.cleared_while_pending"]);
}

void Reporter::search(std::size_t position, const Dictionary& dictionary, std::size_t index) const {
  if (position + dictionary.entries[index].length < size_) return;
  const auto longer = dictionary.extensions.lower_bound({index, 0});
  trace_.apply_if(longer != dictionary.extensions.end() && longer->first.first == index,
                  kRules["lzw.entry_longer_than_rest"]);
}

// Decoding never compares entries. This does, to tell when a stream names a duplicate.
void Reporter::copy(ByteView text, const Dictionary& dictionary, std::size_t index) {
  if (!trace_.reports_rules() || index == kEscape) return;
  const auto key_of = [&](std::size_t place) {
    const Entry& entry = dictionary.entries[place];
    return std::pair{entry.parent, text[entry.start + entry.length - 1]};
  };
  Compared& compared = compared_[&dictionary];
  for (; compared.count <= index; ++compared.count) {
    compared.earliest.try_emplace(key_of(compared.count), compared.count);
  }
  trace_.apply_if(compared.earliest.at(key_of(index)) != index, kRules["lzw.duplicate_entry"]);
}

}  // namespace pmzip::reference::lzw
