// Which rules of PPMd's two variants the settings rule out. tests/every_codec/rules.cpp checks that
// no rule fires where its condition denies it; this checks that the conditions do deny.

#include <gtest/gtest.h>

#include <algorithm>

#include "pmzip/rules.hpp"

namespace pmzip::reference {
namespace {

bool is_possible(std::string_view name, std::string_view codec_text) {
  const Codec codec = Codec::parse(codec_text);
  const Rules rules = rules_of(codec.info());
  return rules.at(std::ranges::find(rules, name, &Rule::name) - rules.begin())->is_possible(codec);
}

struct Limit {
  std::string_view rule;
  std::string_view denied;
  std::string_view allowed;
};

TEST(PpmdRuleConditions, EachTurnsAtItsLimit) {
  for (const Limit& limit : std::initializer_list<Limit>{
           {"ppmii.cut_off", "ppmii", "ppmii:restore=cutoff"},
           {"ppmii.cut_off", "ppmvc1", "ppmii:restore=cutoff"},
           {"ppmii.restart", "ppmii:memory=3099B,restore=cutoff",
            "ppmii:memory=3100B,restore=cutoff"},
           {"ppmii.streak_capped", "ppmii:order=12", "ppmii:order=13"},
           {"ppmii.streak_by_order", "ppmii:order=13", "ppmii:order=12"},
           {"ppmii.credit_binary_at", "ppmii:order=2", "ppmii:order=3"},
           {"ppmii.touch_binary_at", "ppmii:order=3", "ppmvc1:order=3"},
           {"ppmii.prune_order_above", "ppmii:order=9,restore=cutoff",
            "ppmii:order=10,restore=cutoff"},
           {"ppmii.follow_side_link", "ppmdh:order=64,memory=2KiB", "ppmdh:order=64,memory=3KiB"},
           {"ppmii_ledger.odd_arena", "ppmdh:memory=2052B", "ppmdh:memory=2051B"},
           {"ppmii_ledger.size_128", "ppmii:memory=4KiB", "ppmii:memory=64KiB"},
           {"ppmii_ledger.glue_again", "ppmii:memory=700KiB", "ppmii:memory=1"},
           {"ppmii_ledger.glue_again", "ppmdh:memory=20KiB", "ppmdh:memory=64KiB"},
           {"ppmii_ledger.glue_limit", "ppmdh:memory=768KiB", "ppmdh:memory=2"},
           {"ppmii_ledger.half_full_at", "ppmii:memory=2,restore=cutoff",
            "ppmii:memory=3,restore=cutoff"},
           {"ppmii_ledger.root_alone", "ppmii:memory=2064B,restore=cutoff",
            "ppmii:memory=2063B,restore=cutoff"},
           {"ppmii_ledger.crowded_below", "ppmii:memory=2KiB,restore=cutoff",
            "ppmii:memory=3KiB,restore=cutoff"},
           {"carryless_coder.scale_lowered", "ppmdh", "ppmdh:coder=carryless"},
           {"sevenzip_coder.carry", "ppmdh:coder=carryless", "ppmdh"},
       }) {
    EXPECT_FALSE(is_possible(limit.rule, limit.denied)) << limit.rule << " at " << limit.denied;
    EXPECT_TRUE(is_possible(limit.rule, limit.allowed)) << limit.rule << " at " << limit.allowed;
  }
}

// A rule that no settings allow would never be asked for.
TEST(PpmdRuleConditions, SomeSettingsAllowEachRule) {
  const std::vector<std::vector<std::string_view>> families{
      {"ppmii:order=16,memory=3,restore=cutoff", "ppmii:order=2,memory=2049B,restore=cutoff"},
      {"ppmdh:order=64", "ppmdh:memory=2049B,coder=carryless", "ppmdh:coder=carryless"}};
  for (const auto& codecs : families) {
    for (const Rule* rule : rules_of(Codec::parse(codecs.front()).info())) {
      EXPECT_TRUE(std::ranges::any_of(codecs, [&](std::string_view codec) {
        return rule->is_possible(Codec::parse(codec));
      })) << rule->name;
    }
  }
}

}  // namespace
}  // namespace pmzip::reference
