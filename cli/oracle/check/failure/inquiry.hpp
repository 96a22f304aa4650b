#pragma once

#include <vector>

#include "cli/oracle/check/failure/place.hpp"

namespace pmzip::oracle {

// Gathers what a subject's runs say of the cause of its failures.
class Inquiry {
 public:
  Inquiry(const Subject& subject, reference::Rules rules);

  void add_pass(Trial& trial);
  void add_failure(const Failure& failure, const Place& place);
  // Adds a failure once it has found where the text first goes wrong, with runs from `runs`.
  void look_into(const Failure& failure, std::uint64_t& runs);

  // For a failure that has been added. The likeliest is first.
  std::vector<conformance::Suspect> suspects(const Failure& failure, const Place& place) const;

 private:
  Place first_wrong_byte(const Failure& failure, Place shown, std::uint64_t& runs) const;

  const Subject& subject_;
  reference::Rules rules_;
  conformance::Evidence evidence_;
};

}  // namespace pmzip::oracle
