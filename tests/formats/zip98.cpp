// spec/zip98.md, and both engines against 7-Zip.

#include <gtest/gtest.h>

#include <sstream>

#include "conformance/cases/table.hpp"
#include "conformance/differential.hpp"
#include "conformance/rule_tally.hpp"
#include "conformance/sample_text.hpp"
#include "conformance/vectors.hpp"
#include "pmzip/reference.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/files.hpp"
#include "tests/support/seven_zip.hpp"

namespace pmzip::conformance {
namespace {

using test::binary_file;
using test::number_at;
using test::output_for;

Codec ppmii(std::uint64_t order, std::uint64_t mebibytes, std::uint64_t restore) {
  return Codec(Codec::parse("ppmii").info(), std::array{order, mebibytes * kMiB, restore});
}

// The data of an archive's first entry, by its local header.
Bytes entry_data(const Bytes& archive) {
  EXPECT_EQ(number_at(archive, 8, 2), 98U);
  const std::size_t extra = 30 + number_at(archive, 26, 2);
  const std::size_t start = extra + number_at(archive, 28, 2);
  std::size_t size = number_at(archive, 18, 4);
  if (size == UINT32_MAX) size = number_at(archive, extra + 12, 8);  // Zip64
  if (start + size > archive.size()) throw std::runtime_error("the archive is cut short");
  return {archive.data() + start, archive.data() + start + size};
}

std::string seven_zip_command(const Codec& codec) {
  return "$SEVEN_ZIP a -bso0 -bsp0 -tzip -mm=PPMd:o" + std::to_string(codec.get("order")) + ":mem" +
         std::to_string(codec.get("memory") / kMiB) + "m:a" + std::to_string(codec.get("restore")) +
         " out.zip";
}

void expect_both_engines_code(const Codec& codec, const Bytes& text, const Bytes& stream) {
  for (const Engine engine : kEngines) {
    SCOPED_TRACE(codec.to_string() + (engine == Engine::reference ? ", reference" : ", optimized"));
    EXPECT_TRUE(verdict_of([&] { return encode_zip98(engine, codec, text); }) == Verdict{stream});
    const Verdict verdict = decode_zip98(engine, stream);
    EXPECT_TRUE(verdict == Verdict{text}) << verdict.describe();
  }
}

// From a pipe 7-Zip cannot know the size, and keeps the memory.
Bytes stream_of_seven_zip(const Codec& codec, const Bytes& text) {
  return entry_data(
      output_for(text, "cat text | " + seven_zip_command(codec) + " -sitext && cat out.zip"));
}

// Gives the length of 7-Zip's stream.
std::size_t expect_same_as_seven_zip(const Codec& codec, const Bytes& text) {
  const Bytes stream = stream_of_seven_zip(codec, text);
  expect_both_engines_code(codec, text, stream);
  return stream.size();
}

TEST(Zip98, TheSpecsExamplesHold) {
  expect_both_engines_code(ppmii(8, 16, 0), {}, {0xF7, 0x00, 0xFF, 0x00, 0xFF, 0x00, 0x00});
  expect_both_engines_code(ppmii(8, 16, 0), {'a'}, {0xF7, 0x00, 0x61, 0x9D, 0x67, 0x17, 0x00});
}

TEST(Zip98, OnlyPpmiiWithWholeMebibytesIsEncoded) {
  for (const Engine engine : kEngines) {
    for (const char* codec :
         {"ppmvc2", "lzw", "ppmii:memory=257", "ppmii:memory=1025KiB", "ppmii:memory=512KiB"}) {
      const auto encode = [&] { return encode_zip98(engine, Codec::parse(codec), {}); };
      EXPECT_EQ(verdict_of(encode).describe(), "bad_codec") << codec;
    }
  }
}

TEST(Zip98, ALimitOnTheSizeIsExact) {
  const Bytes text = sample_text(TextKind::prose, 100);
  const Bytes stream = encode_zip98(Engine::reference, ppmii(4, 1, 0), text);
  for (const Engine engine : kEngines) {
    EXPECT_EQ(decode_zip98(engine, stream, 100).text, text);
    EXPECT_EQ(decode_zip98(engine, stream, 99).describe(), "too_large");
  }
}

TEST(Zip98, ATextGoesOnPastTheOptimizedEnginesFirstPiece) {
  for (const std::size_t size : {64 * kKiB, 64 * kKiB + 1}) {
    const Bytes text(size, 'a');
    const Bytes stream = encode_zip98(Engine::optimized, ppmii(4, 1, 0), text);
    EXPECT_TRUE(decode_zip98(Engine::optimized, stream) == Verdict{text});
  }
}

TEST(Zip98, EveryProperPrefixIsTruncated) {
  Bytes stream = encode_zip98(Engine::reference, ppmii(4, 1, 0), sample_text(TextKind::prose, 60));
  while (!stream.empty()) {
    stream.pop_back();
    for (const Engine engine : kEngines) {
      EXPECT_EQ(decode_zip98(engine, stream).describe(), "truncated") << stream.size();
    }
  }
}

TEST(Zip98, TheVectorsReachEveryRuleOfTheFormatItself) {
  RuleTally tally(reference::zip98_rules());
  for (const Vector& vector : ppmii_vectors()) {
    if (vector.format != Format::zip98) continue;
    const Verdict verdict = verdict_of([&] {
      Bytes text;
      reference::with_rules::decode_zip98(vector.stream, kMaxRawSize, text, {}, tally.listener());
      return text;
    });
    EXPECT_EQ(verdict.error, vector.error) << vector.name;
  }
  for (const RuleTally::Entry& entry : tally.entries()) {
    const bool is_own = entry.rule->name.starts_with("zip98.");
    EXPECT_TRUE(entry.count > 0 || !is_own) << entry.rule->name;
  }
}

// The text must fill the memory, so its stream must differ from the one with memory to spare.
void expect_same_when_full(int order, int mebibytes, const Bytes& text) {
  const std::size_t roomy = encode_zip98(Engine::optimized, ppmii(order, 256, 0), text).size();
  for (const int restore : {0, 1}) {
    EXPECT_NE(expect_same_as_seven_zip(ppmii(order, mebibytes, restore), text), roomy);
  }
}

using SevenZipSlow = testing::TestWithParam<int>;

INSTANTIATE_TEST_SUITE_P(Order, SevenZipSlow, testing::Values(2, 4, 8, 16),
                         testing::PrintToStringParamName());

TEST_P(SevenZipSlow, Text) {
  const Bytes text = sample_text(TextKind::prose, 220'000);
  if (GetParam() > 2) {
    expect_same_when_full(GetParam(), 1, text);
  } else {  // Prose has too few contexts of order 2 to fill 1 MiB.
    for (const int restore : {0, 1}) expect_same_as_seven_zip(ppmii(2, 1, restore), text);
  }
}

TEST_P(SevenZipSlow, Binary) { expect_same_when_full(GetParam(), 1, binary_file(200'000)); }

TEST_P(SevenZipSlow, Random) {
  expect_same_when_full(GetParam(), 1, sample_text(TextKind::random, 90'000));
}

TEST_P(SevenZipSlow, MoreMemory) {
  const Bytes text = sample_text(TextKind::prose, 40'000);
  expect_same_as_seven_zip(ppmii(GetParam(), 16, 0), text);
  expect_same_as_seven_zip(ppmii(GetParam(), 256, 1), text);
}

TEST(Zip98Slow, SevenZipAgreesWhenLargerMemoriesFill) {
  expect_same_when_full(16, 2, sample_text(TextKind::few_letters, 130'000));
}

TEST(Zip98Slow, SevenZipLowersTheMemoryForASmallFile) {
  const Bytes text = sample_text(TextKind::prose, 100'000);
  const Bytes stream =
      entry_data(output_for(text, seven_zip_command(ppmii(8, 16, 0)) + " text && cat out.zip"));
  const std::size_t word = number_at(stream, 0, 2);
  const Codec lowered = ppmii(word % 16 + 1, word / 16 % 256 + 1, word / 4096);
  EXPECT_LT(lowered.get("memory"), 16 * kMiB);
  expect_both_engines_code(lowered, text, stream);
}

TEST(Zip98Slow, SevenZipAgreesOnTheVectorsTexts) {
  int compared = 0;
  for (const Vector& vector : ppmii_vectors()) {
    if (vector.format != Format::zip98 || vector.text.empty()) continue;
    SCOPED_TRACE(vector.name);
    expect_same_as_seven_zip(vector.codec, vector.text);
    ++compared;
  }
  EXPECT_GT(compared, 0);
}

// These texts reach boundaries that no ordinary file is likely to, so only 7-Zip can confirm them.
TEST(Zip98Slow, SevenZipAgreesOnTheCraftedRuleCases) {
  RuleTally tally(reference::zip98_rules());
  for (const RuleCase& crafted : rule_cases(ppmii(2, 1, 0).info())) {
    if (crafted.purpose.empty() || crafted.codec.get("memory") % kMiB != 0) continue;
    const Bytes text = text_of(crafted.recipe);
    const Bytes stream = stream_of_seven_zip(crafted.codec, text);
    EXPECT_TRUE(reference::with_rules::encode_zip98(crafted.codec, text, {}, tally.listener()) ==
                stream)
        << crafted.purpose;
    EXPECT_TRUE(encode_zip98(Engine::optimized, crafted.codec, text) == stream) << crafted.purpose;
  }
  for (const char* rule : {"ppmii.refit_total_below", "ppmii.refit_total_at",
                           "ppmii_ledger.half_full_at", "ppmii_ledger.crowded_at",
                           "ppmii_ledger.glue_without_limit", "carryless_coder.least_range_at"}) {
    EXPECT_GT(tally.count(rule), 0U) << rule;
  }
}

TEST(Zip98Corpus, TheSpecsFiguresHold) {
  PMZIP_NEED_CORPUS();
  std::istringstream rows(test::figures_in("zip98"));
  int checked = 0;
  std::uint64_t order = 0;
  std::uint64_t mebibytes = 0;
  std::size_t size = 0;
  for (std::string file, restore, hash, remark;
       std::getline(rows >> file >> order >> mebibytes >> restore >> size >> hash, remark);
       ++checked) {
    const Codec codec = ppmii(order, mebibytes, restore == "cutoff" ? 1 : 0);
    SCOPED_TRACE(file + ", " + codec.to_string());
    for (const Engine engine : kEngines) {
      const Bytes stream = encode_zip98(engine, codec, test::corpus_file("calgary/" + file));
      EXPECT_EQ(stream.size() - 2, size);
      EXPECT_EQ(test::sha256_start(ByteView(stream).subspan(2)), hash);
    }
  }
  EXPECT_EQ(checked, 10);
}

}  // namespace
}  // namespace pmzip::conformance
