// What is particular to blend's optimized engine: its two kinds of kernel, and the sizes it
// reaches.

#include <gtest/gtest.h>

#include <array>
#include <cstdlib>
#include <optional>
#include <string>

#include "conformance/differential.hpp"
#include "conformance/generators.hpp"
#include "optimized/blend/layout.hpp"
#include "optimized/coders/binary_coder.hpp"
#include "optimized/engine.hpp"
#include "optimized/support/cpu.hpp"
#include "pmzip/raw.hpp"
#include "tests/support/files.hpp"

namespace pmzip::conformance {
namespace {

using optimized::WithoutAvx2;

void expect_kernels_agree(const Codec& codec, const Bytes& text) {
  const Bytes stream = pmzip::encode_raw(codec, text);
  EXPECT_EQ(pmzip::decode_raw(codec, stream, text.size()), text) << codec.to_string();
  const WithoutAvx2 plain;
  ASSERT_FALSE(optimized::has_avx2());
  EXPECT_EQ(pmzip::encode_raw(codec, text), stream) << codec.to_string();
  EXPECT_EQ(pmzip::decode_raw(codec, stream, text.size()), text) << codec.to_string();
}

Codec at_effort(int effort) { return Codec::parse("blend:effort=" + std::to_string(effort)); }

double bits_per_byte(const Codec& codec, const Bytes& text) {
  return 8.0 * static_cast<double>(pmzip::encode_raw(codec, text).size()) /
         static_cast<double>(text.size());
}

TEST(BinaryCoder, CodesTheExampleOfItsSpec) {
  const std::array<std::pair<std::uint32_t, bool>, 4> answers{
      {{32767, false}, {256, true}, {32768, false}, {49152, true}}};
  Bytes stream;
  optimized::binary_coder::Encoder encoder(stream);
  for (const auto& [chance, yes] : answers) encoder.code(chance, yes);
  encoder.finish();
  ASSERT_EQ(stream, (Bytes{0x80, 0x3F, 0x00, 0x80, 0x00}));

  optimized::binary_coder::Decoder decoder(stream);
  for (const auto& [chance, yes] : answers) EXPECT_EQ(decoder.code(chance, !yes), yes);
  EXPECT_NO_THROW(decoder.finish());
}

TEST(BinaryCoder, ACarryRunsThroughFullBytes) {
  Bytes stream{0x12, 0xFF, 0xFF};
  optimized::binary_coder::append(stream, 0x134);
  EXPECT_EQ(stream, (Bytes{0x13, 0x00, 0x00, 0x34}));
}

TEST(Blend, SquashHasTheValuesOfTheSpecAndIsClamped) {
  const auto squash = [](int logit) { return optimized::blend::chance_of(logit * 32768); };
  EXPECT_EQ(squash(0), 32768U);
  EXPECT_EQ(squash(1), 32856U);
  EXPECT_EQ(squash(128), 43690U);
  EXPECT_EQ(squash(32768), 65535U);
  EXPECT_EQ(squash(-32768), 1U);
}

TEST(Blend, OnlyTheExactEndingIsValid) {
  const Codec codec = Codec::parse("blend");
  const auto error = [&](const Bytes& stream, std::uint64_t size) {
    return decode_raw(Engine::optimized, codec, stream, size).error;
  };
  // With no candidate and equal shares, each bit of a first byte halves the range.
  EXPECT_EQ(pmzip::encode_raw(codec, bytes_of("a")), (Bytes{'a', 0, 0, 0}));
  EXPECT_EQ(error({'a', 0, 0, 0}, 1), std::nullopt);
  EXPECT_EQ(error({'a', 0, 0}, 1), ErrorCode::truncated);
  EXPECT_EQ(error({'a', 0, 0, 1}, 1), ErrorCode::bad_ending);
  EXPECT_EQ(error({'a', 0, 0, 1, 0}, 1), ErrorCode::trailing_data);
  EXPECT_EQ(error({}, 0), std::nullopt);
  EXPECT_EQ(error({0}, 0), ErrorCode::trailing_data);
}

TEST(Blend, KernelsAgreeAtAnySettings) {
  if (!optimized::has_avx2()) GTEST_SKIP() << "skipped: only the plain kernels can run";
  Random random(1);
  for (int i = 0; i < 24; ++i) {
    const Codec codec = generate_codec(Codec::parse("blend").info(), random);
    expect_kernels_agree(codec, generate_text(300, random));
  }
}

TEST(Blend, TablesFollowTheTextAndStopAtTheSetting) {
  const Codec codec = Codec::parse("blend");
  EXPECT_LT(optimized::model_memory(codec, 20), 300 * kKiB);
  EXPECT_LT(optimized::model_memory(codec, 4 * kKiB), 512 * kKiB);
  EXPECT_LT(optimized::model_memory(codec, kMaxRawSize), 140 * kMiB);
  EXPECT_LT(optimized::model_memory(Codec::parse("blend:memory=4KiB"), kMaxRawSize), 256 * kKiB);
}

// Long enough for lists to fill and for cells to age.
TEST(BlendSlow, KernelsAgreeOnLongTexts) {
  if (!optimized::has_avx2()) GTEST_SKIP() << "skipped: only the plain kernels can run";
  Random random(2);
  for (int effort = 1; effort <= 3; ++effort) {
    for (const TextKind kind : kTextKinds) {
      expect_kernels_agree(at_effort(effort), generate_text(kind, 50'000, random));
    }
  }
}

TEST(BlendSlow, NoiseAndRunsCostLittleMoreThanTheirEntropy) {
  Random random(3);
  const Bytes noise = generate_text(TextKind::random, 200'000, random);
  for (int effort = 1; effort <= 3; ++effort) {
    EXPECT_LT(bits_per_byte(at_effort(effort), noise), 8.25);
    EXPECT_LT(bits_per_byte(at_effort(effort), Bytes(kMiB, 0)), 0.001);
  }
}

TEST(BlendCorpus, BeatsPpmdOnEachTextAndZpaqOnTheirMean) {
  PMZIP_NEED_CORPUS();
  // The least bits per byte of 7-Zip's PPMd at the orders 6, 8 and 16.
  const std::array<std::pair<std::string_view, double>, 6> ppmd{{{"calgary/book1", 2.185},
                                                                 {"large/bible.txt", 1.427},
                                                                 {"large/world192.txt", 1.216},
                                                                 {"silesia/dickens", 1.781},
                                                                 {"silesia/reymont", 1.232},
                                                                 {"silesia/xml", 0.568}}};
  double sum = 0;
  for (const auto& [name, rival] : ppmd) {
    const double bits = bits_per_byte(at_effort(3), test::corpus_file(name));
    EXPECT_LT(bits, 0.95 * rival) << name;
    sum += bits;
  }
  EXPECT_LE(sum / ppmd.size(), 1.315);
}

TEST(BlendCorpus, EachEffortGainsOnCalgaryAndAllBeatPpmvc) {
  PMZIP_NEED_CORPUS();
  const std::array names{"bib",    "book1",  "book2", "geo",   "news",  "obj1",  "obj2",
                         "paper1", "paper2", "pic",   "progc", "progl", "progp", "trans"};
  double to_beat = 2.097;  // The best mean in the PPMVC paper.
  for (int effort = 1; effort <= 3; ++effort) {
    double sum = 0;
    for (const char* name : names) {
      sum += bits_per_byte(at_effort(effort), test::corpus_file(std::string("calgary/") + name));
    }
    EXPECT_LT(sum / names.size(), to_beat) << "effort " << effort;
    to_beat = sum / names.size();
  }
  EXPECT_LE(to_beat, 2.04);
}

}  // namespace
}  // namespace pmzip::conformance
