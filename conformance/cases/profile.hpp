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
//
// PPMd's ledger decides nothing but the moment at which memory is full. So the distance of one of
// its rules is that of the next such moment, and it has none if no such moment follows.
class Profile {
 public:
  // Firings by the number of bits in their distance from the end.
  using Distances = std::array<std::uint32_t, 33>;

  Profile(const reference::Rules& rules, std::uint64_t end);

  // For a crash, which a slip in the ledger can cause at any moment.
  void count_all_at_once();

  // Ignores a rule that is not in the list. A firing past the end counts as one at the end.
  void add(const reference::Firing& firing);
  // For a firing after the end, of which it matters only whether memory is full.
  void add_late(const reference::Firing& firing);
  // Allows that an implementation found memory full at the end, long before the reference would.
  void add_untimely_full();
  // Calls `add`, so it must not outlive the profile.
  reference::RuleListener listener();

  std::uint64_t end() const { return end_; }
  // Where in `Distances` a firing at this offset counts.
  std::size_t bucket_of(std::uint64_t offset) const;

  // These go by a rule's place in the list.
  std::span<const RuleTally::Entry> entries() const { return tally_.entries(); }
  const Distances& distances(std::size_t place) const { return distances_[place]; }
  Depth depth(std::size_t place) const;
  // The offset by which the rule had fired for `Depth::repeated`, or of its last firing.
  std::uint64_t repeated_by(std::size_t place) const { return repeated_by_[place]; }

  // The least text that counts as following a firing, in a text of `size` bytes.
  static std::uint64_t tail_of(std::uint64_t size);

 private:
  enum class Timing : std::uint8_t { at_once, when_full, full };

  void count(std::size_t place, std::uint32_t firings, std::uint64_t offset);
  void count_waiting(std::uint64_t offset);

  RuleTally tally_;
  std::uint64_t end_;
  std::vector<Distances> distances_;
  std::vector<std::uint64_t> repeated_by_;
  std::vector<Timing> timings_;
  // The firings since memory was last full, and when that was.
  std::vector<std::uint32_t> waiting_;
  std::uint64_t last_full_ = UINT64_MAX;
};

}  // namespace pmzip::conformance
