#pragma once

// spec/vlppm.md §2 and §5: the words that have been seen, filed by their first letters.

#include <cstddef>
#include <cstdint>
#include <map>
#include <set>
#include <string>

#include "common/settings/vlppm.hpp"
#include "reference/ppmc/list.hpp"
#include "reference/trace.hpp"

namespace pmzip::reference::vlppm {

// §2: a word is a run of ASCII letters, whatever the locale.
constexpr bool is_letter(std::uint8_t byte) {
  return (byte >= 'A' && byte <= 'Z') || (byte >= 'a' && byte <= 'z');
}

// §2: the suffixes that have followed one prefix.
using Dictionary = FrequencyList<std::string>;

class Dictionaries {
 public:
  Dictionaries(const settings::Vlppm& settings, const Trace& trace)
      : settings_(settings), trace_(trace) {}

  // §3.2: the dictionary of a prefix that has just been spelt, or null if it has none.
  const Dictionary* look_for(const std::string& prefix);
  void learn(const std::string& prefix, const std::string& suffix);

  bool has_dictionary(const std::string& prefix) const { return by_prefix_.contains(prefix); }
  std::size_t learnt() const { return learnt_; }
  std::size_t restarts() const { return restarts_; }

 private:
  void count(const std::string& prefix, const std::string& suffix);
  void restart(const std::string& last_prefix);
  void defer(const std::string& prefix, const Rule& rule);

  settings::Vlppm settings_;
  const Trace& trace_;
  std::map<std::string, Dictionary> by_prefix_;
  std::set<std::string> blacklist_;
  std::size_t learnt_ = 0;

  // Only for naming rules. What learning did to a prefix shows when that prefix next comes.
  std::map<std::string, const Rule*> deferred_;
  std::set<std::string> former_blacklist_;
  std::size_t restarts_ = 0;
};

}  // namespace pmzip::reference::vlppm
