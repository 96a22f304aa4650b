#pragma once

#include <optional>

#include "cli/oracle/check/trial.hpp"
#include "cli/oracle/support/divergence.hpp"
#include "conformance/cases/suspects.hpp"

namespace pmzip::oracle {

// Where a failure first shows.
struct Place {
  conformance::Outcome outcome() const {
    return offset ? conformance::Outcome::failed_at_end : conformance::Outcome::failed_somewhere;
  }

  // In the text. A crash, for one, does not tell it.
  std::optional<std::uint64_t> offset;
  Divergence divergence;
};

Place place_of(const Failure& failure);

// The rules that the reference applies up to the place, and in its step there.
conformance::Profile profile_at(const Failure& failure, const Place& place,
                                const reference::Rules& rules);

}  // namespace pmzip::oracle
