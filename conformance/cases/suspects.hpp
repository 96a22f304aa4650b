#pragma once

#include <array>
#include <optional>
#include <vector>

#include "conformance/cases/profile.hpp"
#include "conformance/cases/routines.hpp"

namespace pmzip::conformance {

// What became of an implementation on a text.
enum class Outcome {
  passed,
  failed_at_end,    // it first went wrong at the profile's end
  failed_somewhere  // at the profile's end or before
};

// What a profile does not tell of a run.
struct Circumstances {
  // Without them, every spec among the rules counts as in use.
  std::optional<Codec> settings;
  // Whether the profile goes as far as the stream's ending.
  bool has_ending = true;
  // Whether a decoder gave up with an error.
  bool was_refused = false;
};

struct Suspect {
  // The rule or the routine, and its firings in the failing text.
  RuleTally::Entry here;
  // How many of the passing texts applied it.
  std::uint64_t passes;
  // Its share of the blame, from 0 to 1.
  double share;
};

// Weighs which rule or routine an implementation has wrong, from the texts that it passed and
// failed.
//
// Suppose that each firing of one rule goes wrong with some chance, and shows some bytes later.
// The likeliest rule then fired shortly before every failure, and seldom in texts that passed.
// Neither the chance nor the delay is known, so the likelihood is averaged over a range of each.
class Evidence {
 public:
  // Every profile has this list. What only the other side does is never a suspect.
  Evidence(reference::Rules rules, reference::RuleSide side);

  void add(const Profile& profile, Outcome outcome, const Circumstances& circumstances = {});

  // What was at work in a failing profile, which has been added. First comes the likeliest of the
  // likeliest section, and then the others by their shares.
  std::vector<Suspect> suspects(const Profile& failing,
                                const Circumstances& circumstances = {}) const;

 private:
  // The typical delays, in bytes.
  static constexpr std::array kDelays{1.0, 8.0, 100.0, 2000.0, 40000.0};

  // One cause in one text. For each delay, were every firing to go wrong: how many slips would
  // have shown before the end, and how many just at it.
  struct Exposure {
    Outcome outcome;
    std::array<float, kDelays.size()> before{};
    std::array<float, kDelays.size()> at_end{};
  };
  // A rule or a routine.
  struct Cause {
    const reference::Rule* rule;
    double prior;
    // Null for a rule.
    const Routine* routine;
    // In the list: the rule itself, or the routine's triggers.
    std::vector<std::size_t> places;
    // For the texts in which it fired.
    std::vector<Exposure> exposures;
  };
  struct Firings {
    RuleTally::Entry entry;
    Profile::Distances distances{};
  };

  Firings firings_of(const Cause& cause, const Profile& profile,
                     const Circumstances& circumstances) const;
  bool is_in_use(const Routine& routine, const std::optional<Codec>& settings) const;
  double log_likelihood(const Cause& cause) const;

  reference::Rules rules_;
  std::vector<Cause> causes_;
  std::size_t failures_ = 0;
};

}  // namespace pmzip::conformance
