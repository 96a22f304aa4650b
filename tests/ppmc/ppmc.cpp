// The probabilities that spec/ppmc.md prescribes, worked out from its text.

#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "conformance/differential.hpp"
#include "conformance/generators.hpp"
#include "conformance/vectors.hpp"
#include "optimized/ppmc/table.hpp"
#include "optimized/support/gates.hpp"
#include "pmzip/reference.hpp"

namespace pmzip::conformance {
namespace {

// The steps for the last byte of `text`, each as "ORDER:WEIGHT/TOTAL@OPTION" or "literal/TOTAL".
// Both engines must agree on the stream.
std::string last_steps(std::string_view codec_text, std::string_view text) {
  const Codec codec = Codec::parse(codec_text);
  EXPECT_EQ(compare_encoders(codec, bytes_of(text)), "");
  std::string steps;
  reference::encode_raw(codec, bytes_of(text), [&](const reference::Step& step) {
    if (step.offset != text.size() - 1) return;
    const std::map<std::string_view, std::int64_t> fields(step.fields.begin(), step.fields.end());
    const auto field = [&](std::string_view key) { return std::to_string(fields.at(key)); };
    if (!steps.empty()) steps += ' ';
    steps += step.choice == "literal" ? "literal/" + field("total")
                                      : std::to_string(step.order) + ":" + field("weight") + "/" +
                                            field("total") + "@" + field("option");
  });
  return steps;
}

TEST(Ppmc, TheEscapeWeighsAsManyAsTheListHasEntries) {
  EXPECT_EQ(last_steps("ppmc:order=0", "aaabcd"), "0:3/8@3 literal/253");
}

TEST(Ppmc, ExcludedBytesLoseTheirWeightButStillCountForTheEscape) {
  EXPECT_EQ(last_steps("ppmc:order=1", "abcad"), "1:1/2@1 0:3/6@3 literal/253");
}

TEST(Ppmc, AContextWithNothingLeftCodesNothing) {
  EXPECT_EQ(last_steps("ppmc", "abcdabca"), "3:1/2@1 0:2/8@0");
}

TEST(Ppmc, OrdersBelowTheOneThatFoundAByteDoNotCountIt) {
  EXPECT_EQ(last_steps("ppmc:order=1", "aaaaaab"), "1:1/6@1 literal/255");
  EXPECT_EQ(last_steps("ppmc:order=1", "aaaaaaba"), "0:2/5@0");
}

TEST(Ppmc, ACountedByteSwapsWithTheFirstOfItsCount) {
  EXPECT_EQ(last_steps("ppmc:order=0", "aaabcddd"), "0:2/11@1");
  EXPECT_EQ(last_steps("ppmc:order=0", "aaabcddb"), "0:1/11@3");
}

TEST(Ppmc, CountsHalveUpwardsWhenTheirSumReachesTheCeiling) {
  EXPECT_EQ(last_steps("ppmc:order=0,ceiling=7", "aaaaaba"), "0:5/8@0");
  EXPECT_EQ(last_steps("ppmc:order=0,ceiling=6", "aaaaaba"), "0:3/6@0");
}

TEST(Ppmc, TheModelRestartsWhenItHasEnoughEntries) {
  EXPECT_EQ(last_steps("ppmc:order=2,entries=10", "abcda"), "0:1/8@0");
  EXPECT_EQ(last_steps("ppmc:order=2,entries=9", "abcda"), "literal/256");
}

TEST(Ppmc, ContextsReachBackAcrossARestart) {
  EXPECT_EQ(last_steps("ppmc:order=2,entries=9", "abcddd"), "1:1/2@0");
}

TEST(Ppmc, TheLongCarryVectorHoldsItsRunOfZeros) {
  const Vectors vectors = ppmc_vectors();
  const auto vector = std::ranges::find(vectors, "good-ppmc-long-carry", &Vector::name);
  ASSERT_NE(vector, vectors.end());
  EXPECT_FALSE(std::ranges::search(vector->stream, Bytes(13, 0)).empty());
}

TEST(Ppmc, OnlyTheEncodersStreamGivesAText) {
  const Codec codec = Codec::parse("ppmc");
  Random random(1);
  int valid = 0;
  for (int round = 0; round < 1500; ++round) {
    const Bytes stream = generate_text(TextKind::random, 3, random);
    const Verdict verdict = decode_raw(Engine::reference, codec, stream, 2);
    if (verdict.error) continue;
    ASSERT_EQ(encode_raw(Engine::reference, codec, verdict.text), stream);
    ++valid;
  }
  EXPECT_GT(valid, 0);
}

TEST(Ppmc, ContextsMadeToCollideChangeNoBit) {
  constexpr std::uint64_t kMultiplier = optimized::ppmc::HeadTable::kFirstMultiplier;
  std::uint64_t inverse = kMultiplier;
  while (inverse * kMultiplier != 1) inverse *= 2 - inverse * kMultiplier;
  // The hash of each context of order 8 that ends a number is that small number.
  Bytes text;
  for (std::uint64_t step = 0; step < 600; ++step) {
    for (int shift = 56; shift >= 0; shift -= 8) {
      text.push_back(static_cast<std::uint8_t>(step % 300 * inverse >> shift));
    }
  }
  optimized::forget_passed_gates();
  EXPECT_EQ(compare_encoders(Codec::parse("ppmc:order=8"), text), "");
  EXPECT_TRUE(optimized::has_passed(optimized::Gate::ppmc_rehash));
}

// Enough entries for the optimized engine to prefetch, and for its tables to double.
TEST(Ppmc, ALargeModelGivesItsTextBack) {
  Random random(3);
  const Bytes noise = generate_text(TextKind::random, 12'000, random);
  const Codec codec = Codec::parse("ppmc:order=8");
  const Bytes stream = encode_raw(Engine::optimized, codec, noise);
  optimized::forget_passed_gates();
  EXPECT_TRUE(decode_raw(Engine::optimized, codec, stream, noise.size()) == Verdict{noise});
  EXPECT_TRUE(optimized::has_passed(optimized::Gate::ppmc_look_ahead));
  EXPECT_TRUE(optimized::has_passed(optimized::Gate::ppmc_table_doubling));
}

TEST(PpmcSlow, CountsReachTheHighestCeiling) {
  EXPECT_EQ(last_steps("ppmc:order=0", std::string(65535, 'a')), "0:65534/65535@0");
  EXPECT_EQ(last_steps("ppmc:order=0", std::string(65536, 'a')), "0:32768/32769@0");
}

TEST(PpmcSlow, EnginesAgreeOnFullListsAtTheHighestCeiling) {
  Random random(2);
  const Bytes noise = generate_text(TextKind::random, 70'000, random);
  for (const char* codec : {"ppmc:order=0", "ppmc:order=8,entries=100000"}) {
    EXPECT_EQ(compare_encoders(Codec::parse(codec), noise), "") << codec;
  }
}

}  // namespace
}  // namespace pmzip::conformance
