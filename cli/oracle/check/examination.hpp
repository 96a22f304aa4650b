#pragma once

#include <array>
#include <functional>
#include <optional>
#include <string>

#include "cli/oracle/check/failure/finding.hpp"
#include "cli/oracle/check/failure/inquiry.hpp"
#include "cli/oracle/check/plan.hpp"
#include "cli/oracle/support/progress.hpp"

namespace pmzip::oracle {

// Tries one encoder or decoder until it first fails, and then finds out why.
class Examination {
 public:
  // `announce` gets the first words on a failure, as soon as there is one.
  Examination(Subject subject, const CheckOptions& options, Campaign& campaign,
              std::function<void(const std::string&)> announce);
  Examination(const Examination&) = delete;
  Examination& operator=(const Examination&) = delete;

  Status run();

  std::string introduction() const;
  std::string verdict() const;
  Json json() const;

 private:
  // These two give false once they want no more trials.
  bool try_trial(Trial& trial);
  bool try_for_evidence(Trial& trial);
  void shrink_finding();
  // Makes the failure, which the inquiry knows of, the one that is reported.
  const Finding& current_finding() const;
  void set_finding(Failure failure, Place place, std::size_t first_size);
  void save_finding(Finding& finding);
  std::uint64_t passed(Trial::Source source) const;
  std::string describe_pass() const;

  Subject subject_;
  TriedSettings settings_;
  Campaign& campaign_;
  Plan plan_;
  std::function<void(const std::string&)> announce_;
  Inquiry inquiry_;
  Progress progress_;
  // Up to the first failure.
  std::array<std::uint64_t, Trial::kSources> passed_{};
  std::uint64_t rejections_ = 0;
  std::uint64_t at_other_settings_ = 0;
  std::uint64_t without_stream_ = 0;
  std::optional<Finding> finding_;
  std::optional<std::string> directory_;
  bool cannot_save_ = false;
  // What is left for the trials after the first failure.
  std::uint64_t runs_left_;
  std::uint64_t bytes_left_ = 0;
  int failures_left_ = 0;
};

}  // namespace pmzip::oracle
