// The lists of named rules, against the specs and against what the reference reports.

#include "pmzip/rules.hpp"

#include <map>
#include <set>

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

RuleTally encoding_tally(const Codec& codec, ByteView text, Bytes& stream) {
  RuleTally tally(reference::rules_of(codec.info()));
  stream = reference::with_rules::encode_raw(codec, text, {}, tally.listener());
  return tally;
}

// Also checks that exactly the streams that are rejected meet a rejection, of the same section.
RuleTally decoding_tally(const Codec& codec, ByteView stream, std::uint64_t size) {
  RuleTally tally(reference::rules_of(codec.info()));
  std::vector<std::string_view> violated;
  try {
    Bytes text;
    reference::with_rules::decode_raw(codec, stream, size, text, {}, tally.listener());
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

void expect_true_of_round_trip(const Codec& codec, ByteView text) {
  Bytes stream;
  const RuleTally encoding = encoding_tally(codec, text, stream);
  const RuleTally decoding = decoding_tally(codec, stream, text.size());
  EXPECT_EQ(stream, reference::encode_raw(codec, text)) << "listening has changed the bits";
  expect_only_possible_rules(encoding, codec, RuleSide::encoder);
  expect_only_possible_rules(decoding, codec, RuleSide::decoder);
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
    if (vector.canonical) {
      expect_true_of_round_trip(vector.codec, vector.text);
    } else {
      expect_only_possible_rules(decoding_tally(vector.codec, vector.stream, vector.size),
                                 vector.codec, RuleSide::decoder);
    }
  }
}

TEST_P(NamedRules, SidesAndConditionsHoldAtRandomSettings) {
  Random random(info().number);
  for (int round = 0; round < 20; ++round) {
    const Codec codec = generate_codec(info(), random);
    const Bytes text = generate_text(300, random);
    expect_true_of_round_trip(codec, text);
    const Bytes damaged = damage(reference::encode_raw(codec, text), random);
    expect_only_possible_rules(decoding_tally(codec, damaged, text.size()), codec,
                               RuleSide::decoder);
  }
}

}  // namespace
}  // namespace pmzip::conformance
