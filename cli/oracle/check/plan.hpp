#pragma once

#include <string>
#include <vector>

#include "cli/oracle/check/trial.hpp"
#include "conformance/generators.hpp"
#include "conformance/vectors.hpp"

namespace pmzip::oracle {

// Chooses the trials for one encoder or decoder, and their settings.
//
// A setting that the user names stays fixed. The others vary, unless `exact` is set or the command
// has no way to learn them.
class Plan {
 public:
  // `codec` is as typed.
  Plan(const Subject& subject, std::string_view codec, Format format, bool exact);

  // The codec as typed, with the defaults.
  const Coding& base() const { return base_; }
  // Which settings are tried, and why.
  std::string describe_settings() const;
  Json settings_json() const;

  struct VectorTrials {
    // The shortest first.
    std::vector<Trial> trials;
    // How many more there are at settings that are not tried.
    std::size_t left_out = 0;
  };
  VectorTrials vector_trials() const;

  // The trials of a generated case: its text, and for a decoder also a damaged stream.
  std::vector<Trial> generated_trials(std::uint64_t seed, std::uint64_t number,
                                      std::uint64_t max_size) const;

 private:
  std::vector<std::string> varied_keys() const;
  bool allows(const Codec& codec) const;
  Coding generate_coding(conformance::Random& random) const;

  Role role_;
  Coding base_;
  bool varies_block_size_;
  // Why nothing varies, if that is so.
  std::string why_exact_;
  std::vector<bool> fixed_;
};

}  // namespace pmzip::oracle
