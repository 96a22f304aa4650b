#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "pmzip/rules.hpp"

namespace pmzip::conformance {

// An event of the model, which an encoder and a decoder meet alike. A coder's carry is none.
inline bool is_model_event(const reference::Rule& rule) {
  return rule.kind == reference::RuleKind::event && rule.side == reference::RuleSide::both;
}

// Counts how often each rule of a list fires.
class RuleTally {
 public:
  struct Entry {
    const reference::Rule* rule = nullptr;
    std::uint64_t count = 0;
    // Offsets in the text, once `count` is above 0.
    std::uint64_t first_offset = 0;
    std::uint64_t last_offset = 0;
  };

  explicit RuleTally(const reference::Rules& rules);

  // Throws std::logic_error for a rule that is not in the list.
  void add(const reference::Firing& firing);
  // For the rule at that place in the list.
  void add_at(std::size_t place, std::uint64_t offset);
  // Calls `add`, so it must not outlive the tally.
  reference::RuleListener listener();
  void clear();

  // In the order of the list.
  std::span<const Entry> entries() const { return entries_; }
  std::uint64_t count(std::string_view name) const;
  std::optional<std::size_t> place_of(const reference::Rule* rule) const;

 private:
  std::size_t slot_of(const reference::Rule* rule) const;

  std::vector<Entry> entries_;
  // A hash table of places in `entries_`, each plus 1. Rules fire several times for each byte.
  std::vector<std::uint16_t> slots_;
};

}  // namespace pmzip::conformance
