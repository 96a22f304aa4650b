#include "reference/vlppm/reporter.hpp"

#include <utility>

#include "reference/vlppm/rules.hpp"

namespace pmzip::reference::vlppm {

void Reporter::search(const Dictionary& dictionary, const std::string& suffix) const {
  if (!trace_.reports_rules()) return;
  const std::size_t option = dictionary.place_of(suffix);
  bool entry_starts_suffix = false;
  bool suffix_starts_entry = false;
  for (std::size_t place = 0; place < option; ++place) {
    entry_starts_suffix |= suffix.starts_with(dictionary.symbols()[place]);
    suffix_starts_entry |= dictionary.symbols()[place].starts_with(suffix);
  }
  if (option < dictionary.size()) {
    return trace_.apply_if(entry_starts_suffix, kRules["vlppm.longer_entry_wins"]);
  }
  trace_.apply_if(entry_starts_suffix, kRules["vlppm.entry_starts_suffix"]);
  trace_.apply_if(suffix_starts_entry, kRules["vlppm.suffix_starts_entry"]);
}

void Reporter::look_up(std::size_t position, const std::string& prefix,
                       const Dictionary& dictionary, const Weights& weights, std::size_t option) {
  after_hit_ = option < dictionary.size();
  if (after_hit_) {
    hit(position, prefix, dictionary.symbols()[option]);
  } else {
    trace_.apply(kRules["vlppm.escape"]);
  }
  trace_.apply_if(dictionary.size() == settings_.dictionary, kRules["vlppm.full_dictionary"]);
  trace_.apply_if(dictionary.size() > 256, kRules["vlppm.wide_dictionary"]);
  trace_.apply_if(weights.front() >= 256, kRules["vlppm.count_past_8_bits"]);
  trace_.apply_if(dictionary.halvings() > 0, kRules["vlppm.halved_dictionary"]);
  trace_.apply_if(dictionaries_.learnt() + 1 == settings_.words, kRules["vlppm.one_below_limit"]);
  trace_.apply_if(contexts_.restarts() > context_restarts_, kRules["vlppm.outlives_contexts"]);
  trace_.step({.section = "vlppm 4.1",
               .choice = after_hit_ ? "word" : "escape",
               .offset = position,
               .length = after_hit_ ? dictionary.symbols()[option].size() : 0,
               .order = static_cast<int>(settings_.prefix),
               .source = "dictionary"},
              {{"option", option}, {"weight", weights[option]}, {"total", total_of(weights)}});
}

void Reporter::hit(std::size_t position, const std::string& prefix,
                   const std::string& suffix) const {
  if (!trace_.reports_rules()) return;
  const auto has = [word = prefix + suffix](char letter) {
    return word.find(letter) < word.size();
  };
  trace_.apply(suffix.empty() ? kRules["vlppm.empty_hit"] : kRules["vlppm.hit"]);
  trace_.apply_if(suffix.size() == settings_.suffix, kRules["vlppm.longest_hit"]);
  trace_.apply_if(position + suffix.size() == size_, kRules["vlppm.ends_with_hit"]);
  trace_.apply_if(has('A'), kRules["vlppm.hit_with_capital_a"]);
  trace_.apply_if(has('Z'), kRules["vlppm.hit_with_capital_z"]);
  trace_.apply_if(has('a'), kRules["vlppm.hit_with_small_a"]);
  trace_.apply_if(has('z'), kRules["vlppm.hit_with_small_z"]);
  trace_.apply_if(dictionaries_.restarts() == 1, kRules["vlppm.hit_after_restart"]);
  trace_.apply_if(dictionaries_.restarts() > 1, kRules["vlppm.hit_after_later_restart"]);
  trace_.apply_if(dictionaries_.learnt() > 65536, kRules["vlppm.many_words"]);
}

void Reporter::spelt(std::uint8_t byte) {
  if (!std::exchange(after_hit_, false)) return;
  trace_.apply_if(is_letter(byte), kRules["vlppm.letter_after_hit"]);
  trace_.apply_if(byte == 'A' - 1, kRules["vlppm.ended_below_capitals"]);
  trace_.apply_if(byte == 'Z' + 1, kRules["vlppm.ended_above_capitals"]);
  trace_.apply_if(byte == 'a' - 1, kRules["vlppm.ended_below_smalls"]);
  trace_.apply_if(byte == 'z' + 1, kRules["vlppm.ended_above_smalls"]);
  trace_.apply_if(byte >= '0' && byte <= '9', kRules["vlppm.ended_by_digit"]);
  trace_.apply_if(byte > 127 && is_letter(byte % 128), kRules["vlppm.ended_by_high_byte"]);
}

void Reporter::word_end(const Dictionary* dictionary, const std::string& suffix) {
  context_restarts_ = contexts_.restarts();
  if (dictionary == nullptr || after_hit_) return;
  trace_.apply_if(dictionary->contains(suffix), kRules["vlppm.needless_escape"]);
}

}  // namespace pmzip::reference::vlppm
