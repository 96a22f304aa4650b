#include "reference/vlppm/dictionaries.hpp"

#include <utility>

#include "reference/vlppm/rules.hpp"

namespace pmzip::reference::vlppm {

const Dictionary* Dictionaries::look_for(const std::string& prefix) {
  if (const auto deferred = deferred_.extract(prefix)) trace_.apply(*deferred.mapped());
  const auto found = by_prefix_.find(prefix);
  if (found != by_prefix_.end()) {
    trace_.apply_if(former_blacklist_.contains(prefix), kRules["vlppm.off_blacklist"]);
    return &found->second;
  }
  if (trace_.reports_rules()) {
    trace_.apply(blacklist_.contains(prefix) ? kRules["vlppm.on_blacklist"]
                                             : kRules["vlppm.no_dictionary"]);
    std::string other_case = prefix;
    other_case.front() ^= 'a' - 'A';
    trace_.apply_if(has_dictionary(other_case), kRules["vlppm.other_case"]);
  }
  return nullptr;
}

// §5: the first case that fits applies. A prefix that is a word of its own, such as "the", would
// pay for an escape each time, so the blacklist takes its dictionary away until the next restart.
void Dictionaries::learn(const std::string& prefix, const std::string& suffix) {
  if (blacklist_.contains(prefix)) {
    if (!suffix.empty()) defer(prefix, kRules["vlppm.stays_on_blacklist"]);
  } else if (suffix.size() > settings_.suffix) {
    defer(prefix, suffix.size() == settings_.suffix + 1 ? kRules["vlppm.suffix_just_too_long"]
                                                        : kRules["vlppm.suffix_too_long"]);
  } else if (!suffix.empty() || !settings_.blacklist) {
    count(prefix, suffix);
    if (learnt_ == settings_.words) restart(prefix);
  } else if (by_prefix_.erase(prefix) == 1) {
    blacklist_.insert(prefix);
    trace_.apply(kRules["vlppm.blacklist"], {{"blacklisted", blacklist_.size()}});
  } else {
    defer(prefix, kRules["vlppm.bare_prefix"]);
  }
}

// §5, rules 3 and 4: a full dictionary makes room for a new suffix by dropping its rarest.
void Dictionaries::count(const std::string& prefix, const std::string& suffix) {
  Dictionary& dictionary = by_prefix_[prefix];
  if (!dictionary.contains(suffix)) {
    trace_.apply(dictionary.size() == 0 ? kRules["vlppm.new_dictionary"]
                                        : kRules["vlppm.new_suffix"]);
    if (dictionary.size() == settings_.dictionary) {
      const std::uint32_t lost = dictionary.counts().back();
      trace_.apply(kRules["vlppm.evict"], {{"entries", dictionary.size()}, {"count", lost}});
      defer(prefix,
            lost == 1 ? kRules["vlppm.after_eviction"] : kRules["vlppm.after_costly_eviction"]);
      dictionary.drop_last();
    }
    ++learnt_;
  }
  const Counted counted = dictionary.count(suffix, settings_.ppmc.ceiling);
  if (counted.moved == 1) defer(prefix, kRules["vlppm.swap_with_neighbour"]);
  if (counted.moved > 1) defer(prefix, kRules["vlppm.swap_over_others"]);
  trace_.apply_if(counted.sum + 1 == settings_.ppmc.ceiling, kRules["vlppm.sum_below_ceiling"]);
  if (counted.halved) {
    trace_.apply(kRules["vlppm.halve"], {{"entries", dictionary.size()}, {"sum", counted.sum}});
  }
}

// §5, rule 4: to bound the memory, all words are forgotten once enough have been learnt. Evicted
// and blacklisted words still count, and the context model is left alone.
void Dictionaries::restart(const std::string& last_prefix) {
  ++restarts_;
  trace_.apply(kRules["vlppm.restart"], {{"dictionaries", by_prefix_.size()},
                                         {"blacklisted", blacklist_.size()},
                                         {"restarts", restarts_}});
  by_prefix_.clear();
  former_blacklist_ = std::exchange(blacklist_, {});
  learnt_ = 0;
  deferred_.clear();
  defer(last_prefix, kRules["vlppm.lost_in_restart"]);
}

void Dictionaries::defer(const std::string& prefix, const Rule& rule) {
  if (trace_.reports_rules()) deferred_[prefix] = &rule;
}

}  // namespace pmzip::reference::vlppm
