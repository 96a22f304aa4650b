#include "conformance/rule_tally.hpp"

#include <bit>
#include <stdexcept>
#include <string>

namespace pmzip::conformance {

RuleTally::RuleTally(const reference::Rules& rules) : slots_(std::bit_ceil(4 * rules.size() + 1)) {
  for (const reference::Rule* rule : rules) {
    entries_.push_back({rule});
    slots_[slot_of(rule)] = static_cast<std::uint16_t>(entries_.size());
  }
}

std::size_t RuleTally::slot_of(const reference::Rule* rule) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = reinterpret_cast<std::uintptr_t>(rule) / sizeof(reference::Rule) & mask;
  while (slots_[slot] != 0 && entries_[slots_[slot] - 1].rule != rule) slot = (slot + 1) & mask;
  return slot;
}

std::optional<std::size_t> RuleTally::place_of(const reference::Rule* rule) const {
  const std::size_t place = slots_[slot_of(rule)];
  return place == 0 ? std::nullopt : std::optional(place - 1);
}

void RuleTally::add(const reference::Firing& firing) {
  const std::size_t place = slots_[slot_of(firing.rule)];
  if (place == 0) throw std::logic_error(std::string(firing.rule->name) + " is not listed");
  add_at(place - 1, firing.offset);
}

void RuleTally::add_at(std::size_t place, std::uint64_t offset) {
  Entry& entry = entries_[place];
  if (entry.count++ == 0) entry.first_offset = offset;
  entry.last_offset = offset;
}

reference::RuleListener RuleTally::listener() {
  return [this](const reference::Firing& firing) { add(firing); };
}

void RuleTally::clear() {
  for (Entry& entry : entries_) entry = {entry.rule};
}

std::uint64_t RuleTally::count(std::string_view name) const {
  for (const Entry& entry : entries_) {
    if (entry.rule->name == name) return entry.count;
  }
  throw std::logic_error(std::string(name) + " is not listed");
}

}  // namespace pmzip::conformance
