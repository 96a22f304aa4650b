// The lists of named rules, against the specs and against what the reference reports.

#include "pmzip/rules.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <vector>

#include "conformance/generators.hpp"
#include "conformance/rule_tally.hpp"
#include "conformance/vectors.hpp"
#include "pmzip/reference.hpp"
#include "tests/support/each_codec.hpp"
#include "tests/support/specs.hpp"

namespace pmzip::conformance {
namespace {

using reference::Rule;
using reference::RuleKind;
using reference::RuleSide;

RuleTally empty_tally(const Vector& vector) {
  return RuleTally(vector.format == Format::zip98 ? reference::zip98_rules()
                                                  : reference::rules_of(vector.codec.info()));
}

// Also checks that listening changes no bit.
RuleTally encoding_tally(const Vector& vector) {
  RuleTally tally = empty_tally(vector);
  const auto encode = vector.format == Format::zip98 ? reference::with_rules::encode_zip98
                                                     : reference::with_rules::encode_raw;
  EXPECT_TRUE(encode(vector.codec, vector.text, {}, tally.listener()) == vector.stream);
  return tally;
}

// Also checks that exactly the streams that are rejected meet a rejection, of the same section.
RuleTally decoding_tally(const Vector& vector) {
  RuleTally tally = empty_tally(vector);
  std::vector<std::string_view> violated;
  try {
    Bytes text;
    if (vector.format == Format::zip98) {
      reference::with_rules::decode_zip98(vector.stream, kMaxRawSize, text, {}, tally.listener());
    } else {
      reference::with_rules::decode_raw(vector.codec, vector.stream, vector.size, text, {},
                                        tally.listener());
    }
  } catch (const reference::Violation& violation) {
    violated.push_back(violation.section());
  }
  std::vector<std::string_view> rejected_by;
  for (const RuleTally::Entry& entry : tally.entries()) {
    if (entry.rule->kind != RuleKind::rejection) continue;
    rejected_by.insert(rejected_by.end(), entry.count, entry.rule->section);
  }
  EXPECT_EQ(rejected_by, violated);
  return tally;
}

void expect_only_possible_rules(const RuleTally& tally, const Codec& codec, RuleSide side) {
  for (const RuleTally::Entry& entry : tally.entries()) {
    if (entry.count == 0) continue;
    const Rule& rule = *entry.rule;
    EXPECT_TRUE(rule.side == side || rule.side == RuleSide::both) << rule.name;
    EXPECT_TRUE(rule.is_possible(codec)) << rule.name << " at " << codec.to_string();
  }
}

void expect_rules_hold(const Vector& vector) {
  const RuleTally decoding = decoding_tally(vector);
  expect_only_possible_rules(decoding, vector.codec, RuleSide::decoder);
  if (!vector.canonical) return;
  const RuleTally encoding = encoding_tally(vector);
  expect_only_possible_rules(encoding, vector.codec, RuleSide::encoder);
  for (std::size_t place = 0; place < encoding.entries().size(); ++place) {
    const RuleTally::Entry& entry = encoding.entries()[place];
    if (entry.rule->side != RuleSide::both) continue;
    EXPECT_EQ(entry.count, decoding.entries()[place].count) << entry.rule->name;
  }
}

TEST(RuleLists, ANameMeansOneRule) {
  std::vector<reference::Rules> lists{reference::zip98_rules(), reference::frame_rules()};
  for (const CodecInfo& info : codecs()) lists.push_back(reference::rules_of(info));
  std::map<std::string_view, const Rule*> by_name;
  for (const reference::Rules& rules : lists) {
    EXPECT_EQ(std::set(rules.begin(), rules.end()).size(), rules.size());
    for (const Rule* rule : rules) {
      EXPECT_EQ(by_name.try_emplace(rule->name, rule).first->second, rule) << rule->name;
    }
  }
}

// Each setting at its least, its default or its greatest.
Codec extreme_codec(const CodecInfo& info, Random& random) {
  std::vector<std::uint64_t> values;
  for (const SettingInfo& setting : info.settings) {
    values.push_back(std::array{setting.min, setting.default_value, setting.max}[random.below(3)]);
  }
  return Codec(info, values);
}

TEST(RuleLists, EachRuleIsPossibleAtSomeSettings) {
  // Codecs share lists, so a rule need be possible in only one of them.
  std::map<const Rule*, std::vector<const CodecInfo*>> users;
  for (const CodecInfo& info : codecs()) {
    for (const Rule* rule : reference::rules_of(info)) users[rule].push_back(&info);
  }
  for (const auto& [rule, infos] : users) {
    Random random(1);
    bool is_possible = false;
    for (std::size_t round = 0; round < 5000 && !is_possible; ++round) {
      const CodecInfo& info = *infos[round / 2 % infos.size()];
      is_possible = rule->is_possible(round % 2 == 0 ? extreme_codec(info, random)
                                                     : generate_codec(info, random));
    }
    EXPECT_TRUE(is_possible) << rule->name;
  }
}

TEST(RuleLists, ConditionsTurnAtTheExactSetting) {
  struct Row {
    std::string_view rule, denied_at, allowed_at;
  };
  const std::vector<Row> rows{
      {"lz77.longest_order0", "lz77:buffer=16", "lz77:buffer=17"},
      {"lz77.match_order1", "lz77-pm:threshold1=14,buffer=16", "lz77-pm:threshold1=13,buffer=16"},
      {"lzw.pending_entry", "lzw:entries=2", "lzw:entries=3"},
      {"lzw.match_order1", "lzw", "csd"},
      {"lzfg.match_at_node", "lzfg:nodes=1", "lzfg:nodes=2"},
      {"lzfg.match_order0", "lzfg-pm:order=3,leaves=4", "lzfg-pm:order=3,leaves=5"},
      {"ppmc.restart", "ppmc:order=0,entries=257", "ppmc:order=0,entries=256"},
      {"vlppm.evict", "vlppm:dictionary=3,words=3", "vlppm:dictionary=3,words=4"},
      {"ppmvc.match", "ppmvc1:divisor=1,minrml=256", "ppmvc1:divisor=1,minrml=255"},
      {"blend.match_offers", "blend:skip=16", "blend:skip=17"},
      {"blend.least_spelling_chance", "blend:candidates=6", "blend:candidates=15"},
  };
  const auto is_possible = [](std::string_view name, std::string_view settings) {
    const Codec codec = Codec::parse(settings);
    return std::ranges::any_of(reference::rules_of(codec.info()), [&](const Rule* rule) {
      return rule->name == name && rule->is_possible(codec);
    });
  };
  for (const Row& row : rows) {
    EXPECT_FALSE(is_possible(row.rule, row.denied_at)) << row.rule;
    EXPECT_TRUE(is_possible(row.rule, row.allowed_at)) << row.rule;
  }
}

PMZIP_FOR_EACH_CODEC(NamedRules);

TEST_P(NamedRules, EachCitesASectionAndSaysWhatHappens) {
  const reference::Rules rules = reference::rules_of(info());
  EXPECT_FALSE(rules.empty());
  for (const Rule* rule : rules) {
    EXPECT_TRUE(test::spec_has(rule->section)) << rule->name << " cites " << rule->section;
    EXPECT_TRUE(rule->summary.ends_with('.')) << rule->name;
    if (rule->kind == RuleKind::rejection) {
      EXPECT_EQ(rule->side, RuleSide::decoder) << rule->name;
    }
  }
}

TEST_P(NamedRules, SidesAndConditionsHoldOnTheVectors) {
  for (const Vector& vector : codec_vectors(info())) {
    SCOPED_TRACE(vector.name);
    expect_rules_hold(vector);
  }
}

TEST_P(NamedRules, SidesAndConditionsHoldAtRandomSettings) {
  Random random(info().number);
  for (int round = 0; round < 20; ++round) {
    const std::string codec = generate_codec(info(), random).to_string();
    Vector vector = encoded(codec, "random", generate_text(300, random), {});
    expect_rules_hold(vector);
    vector.stream = damage(vector.stream, random);
    vector.canonical = false;
    expect_rules_hold(vector);
  }
}

}  // namespace
}  // namespace pmzip::conformance
