#pragma once

#include <algorithm>
#include <cstdint>

#include "common/settings/vlppm.hpp"
#include "reference/ppmc/rules.hpp"
#include "reference/rule_kinds.hpp"

namespace pmzip::reference::vlppm {

template <bool kOn>
bool blacklist_is(const Codec& codec) {
  return settings::Vlppm(codec).blacklist == kOn;
}

inline bool has_longer_prefix(const Codec& codec) { return codec.get("prefix") > 1; }

template <std::uint64_t kLetters>
bool keeps_suffix(const Codec& codec) {
  return codec.get("suffix") >= kLetters;
}

// Whether one suffix that a dictionary can hold may be the start of a longer one.
inline bool suffixes_nest(const Codec& codec) {
  return keeps_suffix<2>(codec) || blacklist_is<false>(codec);
}

// The strings of `length` letters. Five letters give more than any setting counts to.
inline std::uint64_t strings_of(std::uint64_t length) {
  return length == 0 ? 1 : 52 * strings_of(std::min<std::uint64_t>(length, 5) - 1);
}

inline std::uint64_t possible_suffixes(const Codec& codec) {
  std::uint64_t count = blacklist_is<false>(codec) ? 1 : 0;
  for (std::uint64_t length = codec.get("suffix"); length > 0; --length)
    count += strings_of(length);
  return count;
}

// The most entries that a look-up can see: the word that makes `words` causes a restart.
inline std::uint64_t most_suffixes(const Codec& codec) {
  return std::min({codec.get("dictionary"), codec.get("words") - 1, possible_suffixes(codec)});
}

template <std::uint64_t kEntries>
bool holds(const Codec& codec) {
  return most_suffixes(codec) >= kEntries;
}

inline bool fills(const Codec& codec) { return most_suffixes(codec) == codec.get("dictionary"); }

// Whether a full dictionary can meet a new word, with `kSpare` words to go before the restart.
template <std::uint64_t kSpare>
bool evicts(const Codec& codec) {
  const std::uint64_t size = codec.get("dictionary");
  return size < possible_suffixes(codec) && size + kSpare < codec.get("words");
}

inline bool counts_every_entry_twice(const Codec& codec) {
  return 2 * codec.get("dictionary") < codec.get("ceiling");
}

template <std::uint64_t kWords>
bool keeps_words(const Codec& codec) {
  return codec.get("words") > kWords;
}

// Evictions let the same words be learnt again and again.
template <std::uint64_t kShortBy>
bool restarts(const Codec& codec) {
  return evicts<0>(codec) ||
         codec.get("words") <= strings_of(codec.get("prefix")) * most_suffixes(codec) + kShortBy;
}

// clang-format off
inline constexpr auto kRules = rule_list({
  plain_rule("vlppm.hit_with_capital_a", "vlppm 2", "A hit's word has the letter A."),
  plain_rule("vlppm.hit_with_capital_z", "vlppm 2", "A hit's word has the letter Z."),
  plain_rule("vlppm.hit_with_small_a", "vlppm 2", "A hit's word has the letter a."),
  plain_rule("vlppm.hit_with_small_z", "vlppm 2", "A hit's word has the letter z."),
  plain_rule("vlppm.ended_below_capitals", "vlppm 2", "A hit is followed by the byte before A, which is no letter."),
  plain_rule("vlppm.ended_above_capitals", "vlppm 2", "A hit is followed by the byte after Z, which is no letter."),
  plain_rule("vlppm.ended_below_smalls", "vlppm 2", "A hit is followed by the byte before a, which is no letter."),
  plain_rule("vlppm.ended_above_smalls", "vlppm 2", "A hit is followed by the byte after z, which is no letter."),
  plain_rule("vlppm.ended_by_digit", "vlppm 2", "A hit is followed by a digit, which is no letter."),
  plain_rule("vlppm.ended_by_high_byte", "vlppm 2", "A hit is followed by a byte that is a letter only if its top bit is dropped."),
  plain_rule("vlppm.other_case", "vlppm 2", "A prefix has no dictionary, but would have one with its first letter in the other case."),
  plain_rule("vlppm.short_word", "vlppm 3.1", "A word ends one letter short of a prefix, and is not learnt.", has_longer_prefix),
  plain_rule("vlppm.no_dictionary", "vlppm 3.2", "A prefix has no dictionary, so its suffix is spelt without a look-up."),
  plain_rule("vlppm.on_blacklist", "vlppm 3.2", "A prefix is on the blacklist, so its suffix is spelt without a look-up.", blacklist_is<true>),
  plain_rule("vlppm.ends_at_prefix", "vlppm 3.2", "The text ends with a prefix that has a dictionary, so there is no look-up."),
  plain_rule("vlppm.hit", "vlppm 4.1", "The dictionary gives the rest of the word."),
  plain_rule("vlppm.empty_hit", "vlppm 4.1", "A hit has the empty suffix.", blacklist_is<false>),
  plain_rule("vlppm.longest_hit", "vlppm 5", "A hit has exactly `suffix` letters."),
  plain_rule("vlppm.ends_with_hit", "vlppm 4.2", "A hit ends with the text."),
  plain_rule("vlppm.escape", "vlppm 4.1", "A look-up escapes, and the suffix is spelt."),
  plain_rule("vlppm.full_dictionary", "vlppm 5", "A look-up is among exactly `dictionary` entries.", fills),
  plain_rule("vlppm.wide_dictionary", "vlppm 4.1", "A look-up is among more than 256 entries.", holds<257>),
  plain_rule("vlppm.count_past_8_bits", "vlppm 4.1", "A look-up is in a dictionary with a count of 256 or more.", ppmc::keeps_sum<256>),
  plain_rule("vlppm.halved_dictionary", "vlppm 5", "A look-up is in a dictionary that has been halved."),
  encoder_rule("vlppm.entry_starts_suffix", "vlppm 4.2", "The encoder escapes although an entry is the start of the suffix."),
  encoder_rule("vlppm.suffix_starts_entry", "vlppm 4.2", "The encoder escapes although the suffix is the start of an entry."),
  encoder_rule("vlppm.longer_entry_wins", "vlppm 4.2", "A hit comes after an entry that is only the start of the suffix.", all_hold<holds<2>, suffixes_nest>),
  decoder_rule("vlppm.needless_escape", "vlppm 4.3", "A suffix that the dictionary has is spelt after an escape, and its entry is counted."),
  decoder_rule("vlppm.letter_after_hit", "vlppm 4.3", "A letter follows a hit, and begins a new prefix."),
  plain_rule("vlppm.suffix_just_too_long", "vlppm 5", "A prefix comes again after its suffix of `suffix` + 1 letters was not learnt."),
  plain_rule("vlppm.suffix_too_long", "vlppm 5", "A prefix comes again after an even longer suffix was not learnt."),
  plain_rule("vlppm.stays_on_blacklist", "vlppm 5", "A prefix comes again after the blacklist kept it from learning a suffix.", blacklist_is<true>),
  plain_rule("vlppm.bare_prefix", "vlppm 5", "A prefix comes again after it was a word while it had no dictionary, which changed nothing.", blacklist_is<true>),
  event_rule("vlppm.blacklist", "vlppm 5", "A prefix is a word, so it loses its dictionary and goes on the blacklist.", blacklist_is<true>),
  plain_rule("vlppm.new_dictionary", "vlppm 5", "A prefix gets a dictionary."),
  plain_rule("vlppm.new_suffix", "vlppm 5", "A dictionary gains a further suffix."),
  plain_rule("vlppm.swap_with_neighbour", "vlppm 5", "A prefix comes again after a suffix changed places with the entry before it.", holds<2>),
  plain_rule("vlppm.swap_over_others", "vlppm 5", "A prefix comes again after a suffix changed places with the first of several with its count.", holds<3>),
  plain_rule("vlppm.sum_below_ceiling", "vlppm 5", "A dictionary's sum comes to one below `ceiling`, and it is not halved."),
  event_rule("vlppm.halve", "vlppm 5", "A dictionary's sum has reached `ceiling`, so its counts are halved."),
  event_rule("vlppm.evict", "vlppm 5", "A full dictionary drops its last entry for a new suffix.", evicts<0>),
  plain_rule("vlppm.after_eviction", "vlppm 5", "A prefix comes again after its dictionary dropped an entry with the count 1.", evicts<1>),
  plain_rule("vlppm.after_costly_eviction", "vlppm 5", "A prefix comes again after its dictionary dropped an entry with a higher count.", all_hold<evicts<1>, counts_every_entry_twice>),
  event_rule("vlppm.restart", "vlppm 5", "`words` words have been learnt, so the dictionaries and the blacklist are emptied.", restarts<0>),
  plain_rule("vlppm.one_below_limit", "vlppm 5", "A look-up comes while the dictionaries are one word short of a restart.", restarts<1>),
  plain_rule("vlppm.lost_in_restart", "vlppm 5", "The prefix whose word caused a restart comes again, and has no dictionary.", restarts<0>),
  plain_rule("vlppm.off_blacklist", "vlppm 5", "A look-up is for a prefix that a restart took off the blacklist.", all_hold<restarts<0>, blacklist_is<true>>),
  plain_rule("vlppm.hit_after_restart", "vlppm 5", "A hit follows the first restart of the dictionaries.", restarts<0>),
  plain_rule("vlppm.hit_after_later_restart", "vlppm 5", "A hit follows the second or a later restart of the dictionaries.", restarts<0>),
  plain_rule("vlppm.outlives_contexts", "vlppm 5", "A look-up is in a dictionary from before a restart of the context model.", ppmc::fills<0>),
  plain_rule("vlppm.many_words", "vlppm 5", "A hit comes while more than 65536 words have been learnt.", keeps_words<65537>),
  rejection_rule("vlppm.overshoot_by_one", "vlppm 4.3", "A hit ends one byte beyond the size of the text.", keeps_suffix<2>),
  rejection_rule("vlppm.overshoot", "vlppm 4.3", "A hit ends further beyond the size of the text.", keeps_suffix<3>),
});
// clang-format on

}  // namespace pmzip::reference::vlppm
