// What `check` would try, with the reference alone at work.

#include <gmock/gmock.h>

#include <map>

#include "cli/oracle/check/plan.hpp"
#include "tests/support/each_codec.hpp"

namespace pmzip::oracle {
namespace {

using testing::IsEmpty;

struct Reach {
  std::vector<std::string> unreached;
  // The most times that each rule fires in one input.
  std::map<std::string, std::uint64_t, std::less<>> times;
};

// For the encoder, and for the decoder. No generated text may be needed.
std::array<Reach, 2> reach_of(const std::string& codec, const std::string& format,
                              bool exact = false,
                              const std::function<void(Trial&)>& on_trial = {}) {
  CheckOptions options{codec, "encode {codec} {block_size}", "decode {codec}", format, exact};
  options.cases = "0";
  Campaign campaign(options);
  std::array<Reach, 2> reaches;
  for (const Subject& subject : campaign.subjects) {
    Reach& reach = reaches.at(static_cast<std::size_t>(subject.role));
    const TriedSettings settings(subject, codec, parse_format(format), exact);
    Plan plan(subject, settings, campaign);
    plan.run([&](Trial& trial) {
      for (const auto& entry : trial.need_profile(settings.scope().rules()).entries()) {
        std::uint64_t& times = reach.times[std::string(entry.rule->name)];
        times = std::max(times, entry.count);
      }
      if (on_trial) on_trial(trial);
      return true;
    });
    for (const UnreachedRule& each : plan.unreached())
      reach.unreached.emplace_back(each.rule->name);
  }
  return reaches;
}

PMZIP_FOR_EACH_CODEC(RuleCases);

TEST_P(RuleCases, HaveTheTextsAndRulesThatTheTableRecords) {
  const reference::Rules rules = reference::rules_of(info());
  const reference::Rules more = reference::zip98_rules();
  const std::vector<conformance::RuleCase> cases = conformance::rule_cases(info());
  ASSERT_FALSE(cases.empty()) << "run ci/find-cases";
  for (const conformance::RuleCase& one : cases) {
    EXPECT_EQ(conformance::hash_of(text_of(one.recipe)), one.hash) << to_string(one.recipe);
    for (const std::string& name : one.rules) {
      const auto is_named = [&](const reference::Rule* rule) { return rule->name == name; };
      EXPECT_TRUE(std::ranges::any_of(rules, is_named) || std::ranges::any_of(more, is_named))
          << name << " is gone: run ci/find-cases";
    }
  }
}

TEST_P(RuleCases, ReachEveryRule) {
  for (const Reach& reach : reach_of(std::string(info().name), "raw")) {
    EXPECT_THAT(reach.unreached, IsEmpty());
  }
}

// These slips change only the addresses of a few blocks, which most texts never show.
void expect_to_catch_slips_at_the_floor([[maybe_unused]] std::vector<Trial>& trials) {
#ifdef PMZIP_FAULTY_PORTS
  for (const char* port : {"port_that_lifts_a_unit_short", "port_that_releases_in_unteaching"}) {
    ASSERT_EQ(trials.size(), 2U);
    for (Trial& trial : trials) {
      const std::string line = shell_word(PMZIP_FAULTY_PORTS "/" + std::string(port)) +
                               (trial.role == Role::encoder ? " encode" : " decode") +
                               " zip98 {codec}";
      const std::optional<Failure> failure =
          Subject{trial.role, CommandLine(line, false), 600}.judge(trial);
      ASSERT_TRUE(failure) << line;
      EXPECT_EQ(failure->kind, trial.role == Role::encoder ? Failure::Kind::different_stream
                                                           : Failure::Kind::refused_good_input);
    }
  }
#endif
}

TEST(Zip98Cases, ReachEveryRuleFillTheModelAgainAndAgainAndShowItsLayout) {
  const std::vector<conformance::RuleCase> table =
      conformance::rule_cases(Codec::parse("ppmii").info());
  const auto at_floor = std::ranges::find_if(table, [](const conformance::RuleCase& one) {
    return one.purpose.ends_with("unteaching frees at the floor");
  });
  ASSERT_NE(at_floor, table.end());
  std::vector<Trial> trials;
  const auto keep_that_case = [&](Trial& trial) {
    if (conformance::hash_of(trial.text) == at_floor->hash) trials.push_back(trial);
  };
  for (const Reach& reach : reach_of("ppmii", "zip98", false, keep_that_case)) {
    EXPECT_THAT(reach.unreached, IsEmpty());
    for (const char* event : {"ppmii.restart", "ppmii.cut_off", "ppmii_ledger.glue"}) {
      EXPECT_GE(reach.times.at(event), 2U) << event;
    }
  }
  expect_to_catch_slips_at_the_floor(trials);
}

TEST(FixedSettings, AreFilledAllTheSame) {
  for (const Reach& reach : reach_of("ppmc:order=2,entries=20000", "raw", true)) {
    EXPECT_GE(reach.times.at("ppmc.restart"), 3U);
    EXPECT_GE(reach.times.at("ppmc.halve"), 1U);
  }
}

TEST(FrameCases, ReachEveryRuleOfTheFrameWithAnyCodec) {
  for (const Reach& reach : reach_of("lzw", "pmz")) {
    EXPECT_THAT(reach.unreached, testing::Each(testing::Not(testing::StartsWith("frame."))));
    EXPECT_GE(reach.times.at("lzw.clear"), 2U);
  }
}

}  // namespace
}  // namespace pmzip::oracle
