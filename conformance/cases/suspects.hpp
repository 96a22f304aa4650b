#pragma once

#include <array>
#include <vector>

#include "conformance/cases/profile.hpp"

namespace pmzip::conformance {

// What became of an implementation on a text.
enum class Outcome {
  passed,
  failed_at_end,    // it first went wrong at the profile's end
  failed_somewhere  // at the profile's end or before
};

struct Suspect {
  // The rule, and its firings in the failing text.
  RuleTally::Entry here;
  // How many of the passing texts applied it.
  std::uint64_t passes;
  // Its share of the blame, from 0 to 1.
  double share;
};

// Weighs which rule an implementation has wrong, from the texts that it passed and failed.
//
// Suppose that each firing of one rule goes wrong with some chance, and shows some bytes later.
// The likeliest rule then fired shortly before every failure, and seldom in texts that passed.
// Neither the chance nor the delay is known, so the likelihood is averaged over a range of each.
class Evidence {
 public:
  // Every profile has this list. Rules that only the other side applies are never suspects.
  Evidence(reference::Rules rules, reference::RuleSide side);

  void add(const Profile& profile, Outcome outcome);

  // The rules that fired in a failing profile, which has been added. First comes the likeliest
  // rule of the likeliest section, and then the others by their shares.
  std::vector<Suspect> suspects(const Profile& failing) const;

 private:
  // The typical delays, in bytes.
  static constexpr std::array kDelays{1.0, 8.0, 100.0, 2000.0, 40000.0};

  // One rule in one text. For each delay, were every firing to go wrong: how many slips would
  // have shown before the end, and how many just at it.
  struct Exposure {
    Outcome outcome;
    std::array<float, kDelays.size()> before{};
    std::array<float, kDelays.size()> at_end{};
  };

  double log_likelihood(std::size_t place) const;

  reference::Rules rules_;
  reference::RuleSide side_;
  // By rule, for the texts in which it fired.
  std::vector<std::vector<Exposure>> exposures_;
  std::size_t failures_ = 0;
};

}  // namespace pmzip::conformance
