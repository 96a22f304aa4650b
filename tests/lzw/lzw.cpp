#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "conformance/differential.hpp"
#include "pmzip/reference.hpp"
#include "tests/support/files.hpp"
#include "tests/support/lz_models.hpp"

namespace pmzip::conformance {
namespace {

TEST(Lzw, EncodersAgreeWithASearchOfEveryEntry) {
  for (const char* name : {"lzw", "lzw-pm"}) test::expect_encoders_follow(test::lzw_model, name);
}

TEST(Lzw, DecodersAcceptAnyValidChoices) {
  for (const char* name : {"lzw", "lzw-pm"}) {
    test::expect_decoders_accept_any_choices(test::lzw_model, name);
  }
}

TEST(Lzw, TheBaselineIsOrderZero) {
  Random random(2);
  const Bytes text = generate_text(TextKind::repetitive, 2000, random);
  for (const std::string settings : {"code=phased,entries=90", "code=flat"}) {
    for (const Engine engine : {Engine::reference, Engine::optimized}) {
      EXPECT_EQ(encode_raw(engine, Codec::parse("lzw-pm:order=0," + settings), text),
                encode_raw(engine, Codec::parse("lzw:" + settings), text));
    }
  }
}

// The figures come from a separate program that only counts bits.
TEST(LzwCorpus, Paper2CostsExactlyTheCountedBits) {
  PMZIP_NEED_CORPUS();
  const Bytes text = test::corpus_file("calgary/paper2");
  const std::map<std::string_view, double> counted{
      {"lzw", 277879}, {"lzw:code=flat", 288436}, {"lzw-pm", 241791}, {"lzw-pm:code=flat", 261168}};
  for (const auto& [name, expected] : counted) {
    const Codec codec = Codec::parse(name);
    double bits = 0;
    reference::encode_raw(codec, text, [&](const reference::Step& step) { bits += step.bits; });
    EXPECT_EQ(bits, expected) << name;
    EXPECT_EQ(compare_encoders(codec, text), "") << name;
  }
}

// lzw §7
TEST(LzwCorpus, TheDefaultLimitIsTheLeastPowerOfTwoThatCalgaryDoesNotReach) {
  PMZIP_NEED_CORPUS();
  for (const char* name : {"lzw", "lzw-pm"}) {
    const Codec codec = Codec::parse(name);
    std::uint64_t most = 0;
    for (const std::string& file : test::corpus_set("calgary")) {
      std::uint64_t added = 0;
      reference::encode_raw(codec, test::corpus_file(file), [&](const reference::Step& step) {
        if (step.choice != "literal") ++added;
      });
      most = std::max(most, added);
    }
    EXPECT_LT(most, codec.get("entries")) << name;
    EXPECT_GT(most, codec.get("entries") / 2) << name;
  }
}

}  // namespace
}  // namespace pmzip::conformance
