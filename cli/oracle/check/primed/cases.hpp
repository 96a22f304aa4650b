#pragma once

#include <functional>
#include <optional>
#include <string>

#include "cli/oracle/check/campaign.hpp"
#include "cli/oracle/check/settings.hpp"

namespace pmzip::oracle {

// The trials that a dictionary adds to a plan, as messages or as frames.
class PrimedCases {
 public:
  // Gives false once it wants no more, and then so does each `try_` function.
  using Offer = std::function<bool(Trial, Trial::Source, std::string origin)>;

  PrimedCases(Role role, const TriedSettings& settings, const Campaign& campaign, Offer offer);

  // The vectors, the order of the primer, the limit, and the ways in which a message ends.
  bool try_short_cases();
  // Samples that decide the size of the model's tables, or that fill its memory; and the texts of
  // the codec's raw vectors.
  bool try_long_cases();
  // A port may have other code for reading a sample, so a rule case must be tried there too.
  bool try_as_sample(const conformance::ChosenCase& chosen);
  // The user's, with texts that resemble them.
  bool try_samples();

  std::size_t vectors_left_out() const { return vectors_left_out_; }
  // Nothing if the reason has not to do with the dictionary.
  std::optional<std::string> why_unreached(const reference::Rule& rule) const;

 private:
  bool try_vectors();
  bool try_primers();
  bool try_limits();
  bool try_endings();
  bool try_table_sizes();
  bool try_full_models();
  bool try_raw_vectors();
  bool try_longest_primer(const Codec& codec, ByteView line, bool with_long_texts);

  // The nearest that the command can be given.
  Coding coding_of(const Codec& codec, ByteView sample) const;
  Codec with_setting(const Codec& codec, std::string_view key, std::uint64_t value) const;
  // Whether a case of this size is allowed. It notes if one is not.
  bool allows(std::uint64_t size);
  bool try_text(const Coding& coding, Bytes text, std::string origin,
                Trial::Source source = Trial::Source::rule_case);

  Role role_;
  const TriedSettings& settings_;
  const Campaign& campaign_;
  Offer offer_;
  bool is_frame_;
  std::size_t vectors_left_out_ = 0;
  bool needs_longer_text_ = false;
};

}  // namespace pmzip::oracle
