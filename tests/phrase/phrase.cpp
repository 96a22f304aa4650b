#include <gmock/gmock.h>

#include <set>

#include "conformance/differential.hpp"
#include "conformance/phrase/streams.hpp"
#include "conformance/texts/recipe.hpp"
#include "pmzip/raw.hpp"
#include "pmzip/reference.hpp"
#include "reference/coders/ans_coder.hpp"
#include "tests/support/files.hpp"

namespace pmzip::conformance {
namespace {

using testing::IsSupersetOf;

Bytes made_of(std::string_view recipe) { return text_of(parse_recipe(recipe)); }

double bits_per_byte(std::string_view codec, ByteView text) {
  const Bytes stream = pmzip::encode_raw(Codec::parse(codec), text);
  return 8.0 * static_cast<double>(stream.size()) / static_cast<double>(text.size());
}

// The engines must agree on the text, and it must reach the rules.
void expect_agreement_at(std::string_view settings, std::string_view recipe,
                         const std::vector<std::string_view>& rules) {
  SCOPED_TRACE(settings);
  const Codec codec = Codec::parse(settings);
  const Bytes text = made_of(recipe);
  std::set<const reference::Rule*> fired;
  const Bytes stream = reference::with_rules::encode_raw(
      codec, text, {}, [&](const reference::Firing& firing) { fired.insert(firing.rule); });
  EXPECT_TRUE(pmzip::encode_raw(codec, text) == stream);
  EXPECT_TRUE(pmzip::decode_raw(codec, stream, text.size()) == text);
  std::set<std::string_view> names;
  for (const reference::Rule* rule : fired) names.insert(rule->name);
  EXPECT_THAT(names, IsSupersetOf(rules));
}

TEST(AnsCoder, TheSpecsExampleHolds) {
  reference::Trace trace;
  reference::AnsEncoder encoder(trace);
  const auto code_slots = [&](int start, int width) {
    reference::AnsCoder::Starts starts{0, start};
    for (int symbol = 2; symbol < 16; ++symbol) starts[symbol] = start + width + symbol - 2;
    starts[16] = 32768;
    encoder.code_symbol(starts, 1);
  };
  code_slots(100, 1);
  encoder.code_number(6, 1);
  code_slots(4096, 3);
  encoder.code_number(6, 4);
  code_slots(20000, 5);
  encoder.end_segment(0);
  EXPECT_EQ(encoder.finish(),
            (Bytes{0x02, 0x22, 0x08, 0x00, 0x80, 0x64, 0, 0, 0x20, 0, 0, 0x1A, 0x99, 0xCE, 0x21}));
}

void expect_random_choices_decode(int rounds, std::size_t longest) {
  Random random(longest);
  for (int round = 0; round < rounds; ++round) {
    const Codec codec = generate_codec(Codec::parse("phrase").info(), random);
    const auto [stream, text] = phrase::with_random_choices(codec, random.below(longest), random);
    for (const Engine engine : {Engine::reference, Engine::optimized}) {
      ASSERT_TRUE(decode_raw(engine, codec, stream, text.size()) == Verdict{text})
          << codec.to_string() << ", round " << round;
    }
  }
}

TEST(Phrase, BothEnginesDecodeChoicesMadeAtRandom) { expect_random_choices_decode(30, 600); }

TEST(PhraseSlow, BothEnginesDecodeLongSeriesOfChoicesMadeAtRandom) {
  expect_random_choices_decode(100, 20'000);
}

TEST(Phrase, EnginesAgreeWhereANodeHasManyChildren) {
  expect_agreement_at("phrase:effort=1,order=1,tables=2,lanes=1", "noise(6000)",
                      {"phrase.many_children", "phrase.worthless_match"});
}

TEST(PhraseSlow, EnginesAgreeInHugeDictionaries) {
  expect_agreement_at(
      "phrase:effort=1,order=1,tables=2,lanes=1", "noise(900000)",
      {"phrase.class_7", "phrase.class_15", "phrase.fullness_capped", "ans_coder.precise_number"});
}

TEST(PhraseSlow, EnginesAgreeWhenEveryLaneRunsAndEveryLimitIsReached) {
  for (const std::string effort : {"1", "2", "3"}) {
    expect_agreement_at(
        "phrase:lanes=32,strip=1KiB,window=100000,leaves=9000,patience=255,effort=" + effort,
        "words(9000,first=97,values=26,reach=900) records(3000,first=48,values=10,reach=30) "
        "near(4000,values=90,reach=11000) again(250000,reach=3)",
        {"phrase.most_lanes", "phrase.lane_overtakes", "phrase.emptied", "phrase.new_window",
         "phrase.full_segment", "phrase.greatest_patience", "phrase.negative_distance"});
  }
}

TEST(PhraseSlow, AMatchIsResumedAfterAChangedByte) {
  const Bytes noise = made_of("noise(4000)");
  const Bytes changed = made_of("noise(4000) near(4000,values=10,reach=4000)");
  // About 100 bytes differ, and each should cost little more than a literal and a length.
  EXPECT_LT(2 * bits_per_byte("phrase", changed) - bits_per_byte("phrase", noise), 0.8);
}

TEST(PhraseCorpus, TheTextSetTakesAtMost171AndEachEffortGains) {
  PMZIP_NEED_CORPUS();
  std::array<double, 3> means{};
  for (const char* name : {"calgary/book1", "large/bible.txt", "large/world192.txt",
                           "silesia/dickens", "silesia/reymont", "silesia/xml"}) {
    const Bytes text = test::corpus_file(name);
    means[0] += bits_per_byte("phrase:effort=1", text) / 6;
    means[1] += bits_per_byte("phrase", text) / 6;
    means[2] += bits_per_byte("phrase:effort=3", text) / 6;
  }
  EXPECT_LE(means[1], 1.71);
  EXPECT_GT(means[0], means[1]);
  EXPECT_GT(means[1], means[2]);
}

}  // namespace
}  // namespace pmzip::conformance
