#include "conformance/cases/suspects.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <sstream>

namespace pmzip::conformance {
namespace {

using reference::Rule;

constexpr Rule kCommon{"made.common", "made 1"};
constexpr Rule kEarly{"made.early", "made 2"};
constexpr Rule kLate{"made.late", "made 3"};
constexpr Rule kGlue{"ppmii_ledger.glue", "ppmii_ledger 6"};
constexpr Rule kFull{"ppmii_ledger.request_fails", "ppmii_ledger 4.3"};

reference::Rules made_rules() { return {&kCommon, &kEarly, &kLate, &kGlue, &kFull}; }

// Of 1000 bytes, at each of which the common rule fires too.
Profile profile_with(std::initializer_list<reference::Firing> firings) {
  Profile profile(made_rules(), 1000);
  for (std::uint64_t offset = 0; offset <= 1000; ++offset) profile.add({&kCommon, offset});
  for (const reference::Firing& firing : firings) profile.add(firing);
  return profile;
}

TEST(Evidence, BlamesTheLatestNewRuleUntilOtherTextsClearIt) {
  Evidence evidence(made_rules(), reference::RuleSide::encoder);
  evidence.add(profile_with({}), Outcome::passed);
  const Profile failing = profile_with({{&kEarly, 900}, {&kLate, 995}});
  evidence.add(failing, Outcome::failed_at_end);
  EXPECT_EQ(evidence.suspects(failing).at(0).here.rule, &kLate);

  evidence.add(profile_with({{&kLate, 10}, {&kLate, 20}}), Outcome::passed);
  evidence.add(profile_with({{&kEarly, 10}}), Outcome::failed_somewhere);
  const std::vector<Suspect> suspects = evidence.suspects(failing);
  ASSERT_EQ(suspects.size(), 3U);
  EXPECT_EQ(suspects[0].here.rule, &kEarly);
  EXPECT_EQ(suspects[0].passes, 0U);
}

// Of a text in which an escape cell is used at these offsets.
Profile ppmii_profile(std::uint64_t end, std::initializer_list<std::uint64_t> uses) {
  const reference::Rules rules = reference::zip98_rules();
  Profile profile(rules, end);
  const Rule* row = *std::ranges::find(rules, "ppmii.escape_row_0", &Rule::name);
  for (const std::uint64_t offset : uses) profile.add({row, offset});
  return profile;
}

// When five such texts have each failed at the last use.
double share_of_first_cells(std::initializer_list<std::uint64_t> uses) {
  Evidence evidence(reference::zip98_rules(), reference::RuleSide::encoder);
  evidence.add(ppmii_profile(500, {}), Outcome::passed);
  const Profile failing = ppmii_profile(std::max(uses), uses);
  for (int text = 0; text < 5; ++text) {
    evidence.add(failing, Outcome::failed_at_end, {.has_ending = false});
  }
  for (const Suspect& suspect : evidence.suspects(failing)) {
    if (suspect.here.rule->name == "ppmii.first_cells") return suspect.share;
  }
  return 0;
}

TEST(Evidence, SuspectsAStartingValueOnlyIfItsFirstUseFails) {
  EXPECT_GT(share_of_first_cells({90}), 0.3);
  EXPECT_LT(share_of_first_cells({5, 90}), 0.01);
}

TEST(Routines, AreTriggeredByRulesThatExistAndAreNoneOfThem) {
  reference::Rules rules;
  for (const CodecInfo& info : codecs()) {
    std::ranges::copy(reference::rules_of(info), std::back_inserter(rules));
  }
  for (const Routine& routine : routines()) {
    EXPECT_EQ(std::ranges::count(rules, routine.rule.name, &Rule::name), 0) << routine.rule.name;
    std::istringstream triggers{std::string(routine.triggers)};
    for (std::string start; triggers >> start;) {
      const auto matches = [&](const Rule* rule) { return rule->name.starts_with(start); };
      EXPECT_TRUE(std::ranges::any_of(rules, matches)) << start;
    }
  }
}

TEST(Profile, ARuleIsFollowedOnlyIfASlipInItCouldShow) {
  EXPECT_EQ(profile_with({}).depth(1), Depth::unreached);
  EXPECT_EQ(profile_with({{&kEarly, 990}}).depth(1), Depth::reached);
  EXPECT_EQ(profile_with({{&kEarly, 500}}).depth(1), Depth::followed);
  EXPECT_EQ(profile_with({{&kFull, 100}, {&kGlue, 500}}).depth(3), Depth::reached);
  EXPECT_EQ(profile_with({{&kGlue, 500}, {&kFull, 600}}).depth(3), Depth::followed);
}

}  // namespace
}  // namespace pmzip::conformance
