#pragma once

#include <functional>
#include <string>
#include <vector>

#include "cli/oracle/check/campaign.hpp"
#include "cli/oracle/check/primed/cases.hpp"
#include "cli/oracle/check/settings.hpp"
#include "cli/oracle/check/trial.hpp"
#include "conformance/vectors.hpp"

namespace pmzip::oracle {

struct UnreachedRule {
  const reference::Rule* rule;
  std::string why;
};

// Makes the trials for one encoder or decoder: the quick ones first.
class Plan {
 public:
  // Takes a trial, and gives false once it wants no more.
  using Visitor = std::function<bool(Trial&)>;

  Plan(const Subject& subject, const TriedSettings& settings, Campaign& campaign);
  Plan(const Plan&) = delete;
  Plan& operator=(const Plan&) = delete;

  void run(const Visitor& visitor);
  // From now on, passes over the texts that are longer.
  void limit_size(std::uint64_t size) { size_limit_ = size; }

  // How many vectors there are at settings that are not tried.
  std::size_t vectors_left_out() const {
    return primed_ ? primed_->vectors_left_out() : other_vectors_.size();
  }
  // Of the rules that the codec and the format have for the role, those that no trial has applied.
  std::vector<UnreachedRule> unreached() const;

 private:
  // Each of these gives false if the visitor did.
  bool try_vectors(std::uint64_t max_size);
  bool try_frames();
  bool try_rule_cases(std::uint64_t max_size);
  bool try_generated_texts();
  bool try_other_vectors();
  bool try_more_damage();
  bool try_files();
  bool try_file(const Coding& coding, const Bytes& text, const std::string& origin);
  bool visit(Trial trial, Trial::Source source, std::string origin);

  void choose_vectors();
  Trial trial_of(const conformance::ChosenCase& chosen) const;
  Trial generated_trial(std::uint64_t number, conformance::Random& random) const;
  bool is_wanted(const Trial& trial) const;
  bool reaches_more(Trial& trial) const;
  std::string why_unreached(const reference::Rule& rule) const;

  Role role_;
  std::optional<Format> archive_;
  const TriedSettings& settings_;
  Campaign& campaign_;
  conformance::CaseChooser& chooser_;
  reference::Rules rules_;
  std::vector<bool> reached_;
  // The shortest first.
  conformance::Vectors vectors_;
  conformance::Vectors other_vectors_;
  std::size_t next_vector_ = 0;
  std::size_t next_case_ = 0;
  std::uint64_t size_limit_ = UINT64_MAX;
  Visitor visitor_;
  // If the streams have a dictionary.
  std::optional<PrimedCases> primed_;
};

}  // namespace pmzip::oracle
