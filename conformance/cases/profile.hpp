#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "conformance/rule_tally.hpp"

namespace pmzip::conformance {

// How well a text tries a rule. A slip in a rule may change only the model, so a firing counts for
// more if enough text follows for that to show in the bits.
enum class Depth : std::uint8_t { unreached, reached, followed, repeated, often, constantly };

// How often each rule of a list fires in one text, and how long before the offset `end`.
class Profile {
 public:
  // Firings by the number of bits in their distance from the end.
  using Distances = std::array<std::uint32_t, 33>;

  Profile(const reference::Rules& rules, std::uint64_t end);

  // Ignores a rule that is not in the list. A firing past the end counts as one at the end.
  void add(const reference::Firing& firing);
  // Calls `add`, so it must not outlive the profile.
  reference::RuleListener listener();

  // These go by a rule's place in the list.
  std::span<const RuleTally::Entry> entries() const { return tally_.entries(); }
  const Distances& distances(std::size_t place) const { return distances_[place]; }
  Depth depth(std::size_t place) const;
  // The offset by which the rule had fired for `Depth::repeated`, or of its last firing.
  std::uint64_t repeated_by(std::size_t place) const { return repeated_by_[place]; }

  // The least text that counts as following a firing, in a text of `size` bytes.
  static std::uint64_t tail_of(std::uint64_t size);

 private:
  RuleTally tally_;
  std::uint64_t end_;
  std::vector<Distances> distances_;
  std::vector<std::uint64_t> repeated_by_;
};

}  // namespace pmzip::conformance
