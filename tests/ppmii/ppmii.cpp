// What is particular to spec/ppmii.md and its ledger. tests/formats/zip98.cpp compares them with
// 7-Zip.

#include <gtest/gtest.h>

#include "conformance/differential.hpp"
#include "conformance/sample_text.hpp"
#include "reference/ppmii/ledger.hpp"

namespace pmzip::conformance {
namespace {

Codec ppmii(int order, std::uint64_t memory, std::string_view restore) {
  return Codec::parse("ppmii:order=" + std::to_string(order) + ",memory=" + format_size(memory) +
                      ",restore=" + std::string(restore));
}

class Ppmii : public testing::TestWithParam<Engine> {
 protected:
  static Bytes encode(const Codec& codec, ByteView text) {
    return encode_raw(GetParam(), codec, text);
  }
};

INSTANTIATE_TEST_SUITE_P(, Ppmii, testing::Values(Engine::reference, Engine::optimized),
                         [](const auto& test) {
                           return test.param == Engine::reference ? "reference" : "optimized";
                         });

TEST_P(Ppmii, TheEmptyTextIsOnlyTheFlush) {
  EXPECT_EQ(encode(Codec::parse("ppmii"), {}), Bytes(4, 0));
}

TEST_P(Ppmii, MemoryAndRestoreMatterOnlyOnceMemoryIsFull) {
  const Bytes text = sample_text(TextKind::prose, 2000);
  const Bytes roomy = encode(ppmii(4, kGiB, "restart"), text);
  EXPECT_EQ(encode(ppmii(4, 100 * kKiB, "cutoff"), text), roomy);
  const Bytes restarted = encode(ppmii(4, 6 * kKiB, "restart"), text);
  const Bytes cut_off = encode(ppmii(4, 6 * kKiB, "cutoff"), text);
  EXPECT_GT(restarted.size(), cut_off.size());
  EXPECT_GT(cut_off.size(), roomy.size());
}

TEST_P(Ppmii, TheArenaIsRoundedDownToAMultipleOfFour) {
  const Bytes text = sample_text(TextKind::prose, 2000);
  const Bytes stream = encode(ppmii(4, 4028, "restart"), text);
  EXPECT_EQ(encode(ppmii(4, 4031, "restart"), text), stream);
  EXPECT_NE(encode(ppmii(4, 4032, "restart"), text), stream);
}

TEST(PpmiiEngines, CutOffEndsWhereTheRootAloneCrowdsTheArena) {
  const Bytes text = sample_text(TextKind::prose, 150);
  for (std::uint64_t memory = 2048; memory <= 2068; memory += 4) {
    EXPECT_EQ(compare_encoders(ppmii(3, memory, "cutoff"), text), "");
  }
}

// Ledger §7.1. When memory fills the gap is nearly always used up, so streams seldom show its part.
TEST(PpmiiLedger, NeitherTheGapNorFreeBlocksCountAsUsed) {
  constexpr std::uint32_t kSize = 9600;
  const reference::Trace trace;
  reference::ppmii::Ledger ledger(reference::ppmii::Ledger::Variant::i, kSize, trace);
  ledger.release(ledger.request_block(4, 0));
  for (std::uint32_t used = 1548; used < 8000; used += 12) {
    ASSERT_EQ(ledger.is_under_half_full(), used < kSize / 2) << used;
    ASSERT_EQ(ledger.is_crowded(), used > 3 * kSize / 4) << used;
    ledger.request_unit(0);
  }
}

// A block's size shows only if a list holds it when memory fills: once freed, it is used up anyway.
TEST(PpmiiSlow, MemoryFillsWhileAListHoldsEachLargeSizeOfBlock) {
  Random random(1);
  for (int entries = 56; entries <= 256; entries += 8) {
    Bytes text;
    for (int index = 0; index < entries; ++index) {
      text.insert(text.end(), {'a', static_cast<std::uint8_t>('b' + index)});
    }
    while (text.size() < 3000) text.push_back(static_cast<std::uint8_t>('b' + random.below(60)));
    for (const std::uint64_t memory : {20 * kKiB, 24 * kKiB}) {
      EXPECT_EQ(compare_encoders(ppmii(2, memory, "restart"), text), "") << entries;
    }
  }
}

// One letter gets its contexts rescaled, and the rare others leave entries for cut-off to drop.
TEST(PpmiiEngines, CutOffClearsTheRescaledFlag) {
  Random random(1);
  for (const int order : {2, 3, 5}) {
    for (const std::uint64_t rarity : {4, 12, 40}) {
      Bytes text(3000, 'a');
      for (std::uint8_t& byte : text) {
        if (random.below(rarity) == 0) byte = static_cast<std::uint8_t>(random.below(256));
      }
      EXPECT_EQ(compare_encoders(ppmii(order, random.between(2100, 3000), "cutoff"), text), "");
    }
  }
}

// Lists are lifted only near the floor, and `patience` runs out only in long texts: neither
// shows in the smallest arenas, and 7-Zip has none between those and 1 MiB.
TEST(PpmiiSlow, EnginesAgreeInArenasOfMiddleSize) {
  Random random(1);
  for (const TextKind kind : kTextKinds) {
    for (const int order : {2, 5, 12}) {
      const Bytes text = generate_text(kind, 30'000, random);
      const std::uint64_t memory = random.between(20 * kKiB, 120 * kKiB);
      EXPECT_EQ(compare_encoders(ppmii(order, memory, "cutoff"), text), "");
    }
  }
}

}  // namespace
}  // namespace pmzip::conformance
