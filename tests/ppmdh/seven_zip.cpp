// spec/ppmdh.md: both engines against 7-Zip, and against the figures that it gave.

#include "tests/support/seven_zip.hpp"

#include <gtest/gtest.h>

#include <sstream>

#include "conformance/differential.hpp"
#include "conformance/ppmii/texts.hpp"
#include "conformance/rule_tally.hpp"
#include "conformance/sample_text.hpp"
#include "conformance/vectors.hpp"
#include "pmzip/reference.hpp"
#include "tests/support/files.hpp"

namespace pmzip::conformance {
namespace {

Codec variant_h(std::uint64_t order, std::uint64_t memory, std::uint64_t coder = 0) {
  return Codec(Codec::parse("ppmdh").info(), std::array{order, memory, coder});
}

// From a pipe 7-Zip cannot know the size, and keeps the memory. The stream lies between the
// archive's first 32 bytes and its header, whose position those give.
Bytes stream_of_seven_zip(const Codec& codec, const Bytes& text) {
  const Bytes archive = test::output_for(
      text, "cat text | $SEVEN_ZIP a -bso0 -bsp0 -t7z -mhc=off -mf=off -sitext -m0=PPMd:o=" +
                std::to_string(codec.get("order")) + ":mem=" + std::to_string(codec.get("memory")) +
                "b out.7z && cat out.7z");
  const std::size_t size = test::number_at(archive, 12, 8);
  if (32 + size > archive.size()) throw std::runtime_error("the archive is cut short");
  return {archive.data() + 32, archive.data() + 32 + size};
}

// Gives the reference's stream, and counts the rules that it applied.
Bytes stream_of_both_engines(const Codec& codec, const Bytes& text, RuleTally& tally) {
  Bytes stream = reference::with_rules::encode_raw(codec, text, {}, tally.listener());
  EXPECT_TRUE(encode_raw(Engine::optimized, codec, text) == stream);
  return stream;
}

RuleTally expect_seven_zips_stream(const Codec& codec, const Bytes& text) {
  SCOPED_TRACE(codec.to_string());
  RuleTally tally(reference::rules_of(codec.info()));
  const Bytes stream = stream_of_seven_zip(codec, text);
  EXPECT_TRUE(stream_of_both_engines(codec, text, tally) == stream);
  for (const Engine engine : {Engine::reference, Engine::optimized}) {
    const Verdict verdict = decode_raw(engine, codec, stream, text.size());
    EXPECT_TRUE(verdict == Verdict{text}) << verdict.describe();
  }
  return tally;
}

void expect_seven_zips_stream_when_full(const Codec& codec, const Bytes& text) {
  const RuleTally tally = expect_seven_zips_stream(codec, text);
  EXPECT_GT(tally.count("ppmii.restart"), 0U) << codec.to_string();
  EXPECT_GT(tally.count("ppmii_ledger.glue_joins"), 0U) << codec.to_string();
}

// Words over so many letters that even their contexts of order 2 fill a small memory.
Bytes rich_words(std::size_t size) {
  return text_of_words("words(" + std::to_string(size) + ",first=33,values=90,reach=20000)");
}

class PpmdhSevenZipSlow : public testing::TestWithParam<int> {
 protected:
  // The second memory is enough to run out of patience, and is no multiple of 96.
  static void expect_same_in_two_memories(Bytes text) {
    expect_seven_zips_stream_when_full(variant_h(GetParam(), 200'004), text);
    text.resize(text.size() / 2);
    expect_seven_zips_stream_when_full(variant_h(GetParam(), 64 * kKiB), text);
  }
};

INSTANTIATE_TEST_SUITE_P(Order, PpmdhSevenZipSlow, testing::Values(2, 6, 16, 32),
                         testing::PrintToStringParamName());

TEST_P(PpmdhSevenZipSlow, Text) { expect_same_in_two_memories(rich_words(50'000)); }

TEST_P(PpmdhSevenZipSlow, Binary) { expect_same_in_two_memories(test::binary_file(40'000)); }

TEST_P(PpmdhSevenZipSlow, Random) {
  expect_same_in_two_memories(sample_text(TextKind::random, 24'000));
}

TEST_P(PpmdhSevenZipSlow, MemoryToSpare) {
  const Bytes text = sample_text(TextKind::prose, 20'000);
  EXPECT_EQ(
      expect_seven_zips_stream(variant_h(GetParam(), 192 * kMiB), text).count("ppmii.restart"), 0U);
}

// Each byte of the repeat builds 31 contexts.
TEST(PpmdhSlow, SevenZipAgreesWhenTheDefaultMemoryFills) {
  expect_seven_zips_stream_when_full(variant_h(32, 16 * kMiB),
                                     text_of_words("noise(46000) repeat(46000,reach=46000)"));
}

TEST(PpmdhSlow, SevenZipAgreesOnTheVectorsThatItCanWrite) {
  int compared = 0;
  for (const Vector& vector : ppmdh_vectors()) {
    const Codec& codec = vector.codec;
    if (!vector.canonical || codec.get("coder") != 0) continue;
    if (codec.get("order") > 32 || codec.get("memory") < 64 * kKiB) continue;
    EXPECT_TRUE(stream_of_seven_zip(codec, vector.text) == vector.stream) << vector.name;
    ++compared;
  }
  EXPECT_GE(compared, 10);
}

// §8.2, with the name "a".
Bytes pmd_file(const Codec& codec, const Bytes& stream) {
  const std::uint64_t word =
      codec.get("order") - 1 + 16 * (codec.get("memory") / kMiB - 1) + 4096 * 7;
  Bytes file{0x8F, 0xAF, 0xAC, 0x84, 0x20, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0x21, 0, 'a'};
  file[8] = static_cast<std::uint8_t>(word % 256);
  file[9] = static_cast<std::uint8_t>(word / 256);
  for (const std::uint8_t byte : stream) file.push_back(byte);
  return file;
}

TEST(PpmdhSlow, SevenZipReadsTheCarrylessCodersStreamsAsPmdFiles) {
  RuleTally tally(reference::rules_of(variant_h(2, kMiB).info()));
  const std::vector<std::pair<int, Bytes>> cases{{6, {}},
                                                 {2, text_with_full_context()},
                                                 {2, text_of_words(kRangeJustTooNarrow)},
                                                 {2, text_of_words(kRangeJustWideEnough)},
                                                 {2, text_with_long_free_run(32'000)},
                                                 {6, test::binary_file(30'000)},
                                                 {16, rich_words(80'000)}};
  for (const auto& [order, text] : cases) {
    const Codec codec = variant_h(order, kMiB, 1);
    const Bytes file = pmd_file(codec, stream_of_both_engines(codec, text, tally));
    EXPECT_TRUE(test::output_for(file, "$SEVEN_ZIP e -tppmd -so text") == text) << text.size();
  }
  for (const char* rule : {"ppmii.restart", "ppmii_ledger.glue_joins", "carryless_coder.underflow",
                           "ppmdh.end_marker_above_root"}) {
    EXPECT_GT(tally.count(rule), 0U) << rule;
  }
}

struct Figure {
  std::string text;
  Codec codec;
  std::size_t size;
  std::string hash;
};

std::vector<Figure> figures_of_the_spec() {
  std::istringstream rows(test::figures_in("ppmdh"));
  std::vector<Figure> figures;
  std::uint64_t order = 0;
  std::uint64_t memory = 0;
  std::size_t size = 0;
  for (std::string text, hash, remark;
       std::getline(rows >> text >> order >> memory >> size >> hash, remark);) {
    figures.push_back({text, variant_h(order, memory), size, hash});
  }
  return figures;
}

RuleTally expect_figure(const Figure& figure, const Bytes& text) {
  SCOPED_TRACE(figure.text);
  RuleTally tally(reference::rules_of(figure.codec.info()));
  const Bytes stream = stream_of_both_engines(figure.codec, text, tally);
  EXPECT_EQ(stream.size(), figure.size);
  EXPECT_EQ(test::sha256_start(stream), figure.hash);
  return tally;
}

TEST(PpmdhCorpus, TheSpecsFiguresHold) {
  PMZIP_NEED_CORPUS();
  const std::vector<Figure> figures = figures_of_the_spec();
  ASSERT_EQ(figures.size(), 7U);
  for (const Figure& figure : std::span(figures).first(6)) {
    const std::string set = figure.text == "random.txt" ? "artificial/" : "calgary/";
    expect_figure(figure, test::corpus_file(set + figure.text));
  }
}

TEST(PpmdhSlow, TheSpecsFigureForLockstepHolds) {
  Bytes text{0, 1};
  for (std::size_t index = 2; index < 1'000'000; ++index) {
    const std::size_t next = text[index - 1] + 7 * text[index - 2] + index / 63000;
    text.push_back(static_cast<std::uint8_t>(next % 251));
  }
  const Figure figure = figures_of_the_spec().at(6);
  ASSERT_EQ(figure.text, "lockstep");
  EXPECT_GT(expect_figure(figure, text).count("ppmii_ledger.glue_limit"), 0U);
}

}  // namespace
}  // namespace pmzip::conformance
