// What is particular to spec/ppmdh.md and its ledger. seven_zip.cpp compares them with 7-Zip.

#include <gtest/gtest.h>

#include "conformance/differential.hpp"
#include "conformance/rule_tally.hpp"
#include "conformance/sample_text.hpp"
#include "conformance/vectors.hpp"
#include "pmzip/reference.hpp"
#include "reference/ppmii/ledger.hpp"

namespace pmzip::conformance {
namespace {

TEST(Ppmdh, TheSpecsShortStreamsHold) {
  for (const Engine engine : {Engine::reference, Engine::optimized}) {
    EXPECT_EQ(encode_raw(engine, Codec::parse("ppmdh"), {}), Bytes(5, 0));
    EXPECT_EQ(encode_raw(engine, Codec::parse("ppmdh"), bytes_of("a")),
              (Bytes{0x00, 0x60, 0x9F, 0x60, 0x9F, 0x00}));
    EXPECT_EQ(
        encode_raw(engine, Codec::parse("ppmdh:order=2,coder=carryless"), bytes_of("abracadabra")),
        (Bytes{0x61, 0x03, 0x7C, 0x12, 0x0C, 0xE5, 0x94, 0xFE, 0xDF, 0x05, 0x1E, 0x00}));
  }
}

TEST(Ppmdh, MoreThanTheStatedMemoryIsRefused) {
  EXPECT_EQ(Codec::parse("ppmdh:memory=1GiB").get("memory"), kGiB);
  EXPECT_THROW(Codec::parse("ppmdh:memory=1073741825B"), Error);
}

TEST(Ppmdh, TheArenaIsNotRounded) {
  const Bytes text = sample_text(TextKind::prose, 3000);
  for (const Engine engine : {Engine::reference, Engine::optimized}) {
    EXPECT_NE(encode_raw(engine, Codec::parse("ppmdh:order=4,memory=6000B"), text),
              encode_raw(engine, Codec::parse("ppmdh:order=4,memory=6003B"), text));
  }
}

// Many of these rules are met by no text that was not made for them.
TEST(Ppmdh, TheVectorsReachEveryEventAndRejectionAndEveryRuleOfBothCoders) {
  RuleTally tally(reference::rules_of(Codec::parse("ppmdh").info()));
  for (const Vector& vector : ppmdh_vectors()) {
    // Those that are long are here for the model, which is the same in both directions.
    if (vector.canonical) {
      reference::with_rules::encode_raw(vector.codec, vector.text, {}, tally.listener());
    }
    if (vector.size > 1000) continue;
    const Verdict verdict = verdict_of([&] {
      Bytes text;
      reference::with_rules::decode_raw(vector.codec, vector.stream, vector.size, text, {},
                                        tally.listener());
      return text;
    });
    EXPECT_EQ(verdict.error, vector.error) << vector.name;
  }
  for (const RuleTally::Entry& entry : tally.entries()) {
    const reference::Rule& rule = *entry.rule;
    const bool is_coders = rule.section.find("_coder") != std::string_view::npos;
    if (is_coders || rule.kind != reference::RuleKind::ordinary) {
      EXPECT_GT(entry.count, 0U) << rule.name;
    }
  }
  EXPECT_GT(tally.count("ppmii_ledger.glue_limit"), 0U);
}

// Frees `units` units side by side, uses up the gap, and counts the blocks of 128 units that gluing
// then gives.
int whole_blocks_from(reference::ppmii::Ledger::Variant variant, std::uint32_t units) {
  using reference::ppmii::Block;
  const reference::Trace trace;
  reference::ppmii::Ledger ledger(variant, kMiB, trace);
  std::vector<Block> blocks;
  while (blocks.size() < units) blocks.push_back(ledger.request_block(1, 0));
  const reference::ppmii::Address gap_start = blocks.back().address + 12;
  while (ledger.request_unit(0).address > gap_start) {
  }
  for (const Block block : blocks) ledger.release(block);
  int count = 0;
  while (ledger.request_block(128, 0).address >= blocks.front().address) ++count;
  return count;
}

// Ledger §8.
TEST(PpmdhLedger, AGluedRunStopsShortOf65536Units) {
  using Variant = reference::ppmii::Ledger::Variant;
  EXPECT_EQ(whole_blocks_from(Variant::i, 65536), 512);
  EXPECT_EQ(whole_blocks_from(Variant::h, 65536), 511);
}

}  // namespace
}  // namespace pmzip::conformance
