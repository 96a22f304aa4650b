#pragma once

#include <deque>
#include <string>
#include <vector>

#include "cli/oracle/check/check.hpp"
#include "cli/oracle/check/trial.hpp"
#include "conformance/cases/chooser.hpp"

namespace pmzip::oracle {

// The options once they are read, and all else that the encoder's and the decoder's trials share.
class Campaign {
 public:
  // Throws `Trouble`.
  explicit Campaign(const CheckOptions& options);

  // The same one for the same scope, so that the reference encodes each long case once.
  conformance::CaseChooser& chooser_for(const conformance::Scope& scope);

  // The first of `samples`, or null.
  Sample own_sample() const { return samples.empty() ? nullptr : samples.front().second; }

  std::vector<Subject> subjects;
  std::uint64_t cases;
  std::uint64_t seed;
  std::uint64_t shrink_runs;
  std::uint64_t max_size;
  std::uint64_t fill_size;
  bool good_only;
  std::string save;
  std::vector<std::pair<std::string, Bytes>> files;
  std::vector<std::pair<std::string, Sample>> samples;

 private:
  std::deque<conformance::CaseChooser> choosers_;
};

}  // namespace pmzip::oracle
