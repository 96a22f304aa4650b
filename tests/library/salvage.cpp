// Salvage: each kind of damage, and what must still come out.

#include "pmzip/salvage.hpp"

#include "optimized/engine.hpp"
#include "tests/library/samples.hpp"
#include "tests/support/each_codec.hpp"

namespace pmzip::test {
namespace {

using Kind = Loss::Kind;
using testing::ElementsAre;

struct Salvaged {
  std::vector<Kind> kinds() const {
    std::vector<Kind> all(losses.size());
    std::ranges::transform(losses, all.begin(), &Loss::kind);
    return all;
  }

  Bytes text;
  std::vector<Loss> losses;
};

Salvaged salvaged(ByteView file, const DecompressOptions& options = {}) {
  Salvaged result;
  const std::uint64_t count = salvage(
      in_pieces(file, 777), sink_into(result.text),
      [&](const Loss& loss) { result.losses.push_back(loss); }, options);
  EXPECT_EQ(count, result.losses.size());
  return result;
}

Bytes noise(std::size_t size) { return sample_text(conformance::TextKind::random, size); }

// `bytes` with `count` of them, from `place` on, replaced by `others`.
Bytes spliced(ByteView bytes, std::size_t place, std::size_t count, ByteView others) {
  return joined({bytes.first(place), others, bytes.subspan(place + count)});
}

Bytes overwritten(ByteView bytes, std::size_t place) {
  return spliced(bytes, place, 4, bytes_of("oops"));
}

// A frame of five blocks, of which the fourth is stored.
class Salvage : public testing::Test {
 protected:
  static constexpr std::size_t kBlock = 200;

  std::size_t record_of(std::size_t block) const {
    return block == 0 ? 5 + optimized::record_size(frame[5]) : end_of(blocks[block - 1]);
  }
  Bytes text_without(std::size_t first, std::size_t count = 1) const {
    return spliced(text, first * kBlock, count * kBlock, {});
  }

  const Bytes text = joined({prose(3 * kBlock), noise(kBlock), prose(kBlock)});
  const Bytes frame = compress(text, {Codec::parse("lzw"), kBlock});
  const std::vector<BlockInfo> blocks = blocks_of(frame);
  const Bytes other_text = prose(300);
  const Bytes other_frame = compress(other_text, {Codec::parse("ppmc:order=1"), kBlock});
};

TEST_F(Salvage, ASoundFileHasNoLoss) {
  ASSERT_TRUE(blocks[3].stored() && !blocks[4].stored());
  const Salvaged result = salvaged(joined({frame, Bytes(7), compress({}), other_frame, Bytes(1)}));
  EXPECT_EQ(result.text, joined({text, other_text}));
  EXPECT_TRUE(result.losses.empty());
}

TEST_F(Salvage, ADamagedPayloadCostsItsBlockAndBothRangesAreTold) {
  const Salvaged result = salvaged(
      overwritten(overwritten(frame, blocks[1].payload_offset + 9), blocks[3].payload_offset));
  EXPECT_EQ(result.text, spliced(text_without(3), kBlock, kBlock, {}));
  ASSERT_THAT(result.kinds(), ElementsAre(Kind::lost, Kind::lost));
  const Loss& loss = result.losses[1];
  EXPECT_EQ(loss.input_offset, blocks[3].payload_offset);
  EXPECT_EQ(loss.input_size, blocks[3].payload_size);
  EXPECT_EQ(loss.output_offset, 2 * kBlock);
  EXPECT_EQ(loss.text_offset, 3 * kBlock);
  EXPECT_EQ(loss.text_size, kBlock);
  EXPECT_THAT(loss.error.what(), HasSubstr("bad_checksum: the file is damaged in block 4"));
}

TEST_F(Salvage, OneBadByteOutsideThePayloadsCostsNothing) {
  for (std::size_t place = 0, block = 0; place < frame.size(); ++place) {
    if (block < blocks.size() && place == blocks[block].payload_offset)
      place = end_of(blocks[block++]);
    Bytes damaged = frame;
    damaged[place] ^= 0x94;
    const Salvaged result = salvaged(damaged);
    ASSERT_EQ(result.text, text) << place;
    ASSERT_THAT(result.kinds(), ElementsAre(Kind::harmless)) << place;
  }
}

// Wherever bytes are changed, lost or inserted, each block that they do not touch comes out.
TEST_F(Salvage, EveryUntouchedBlockComesOutAndNothingElse) {
  struct Change {
    std::size_t removed;
    Bytes added;
  };
  const Bytes file = joined({frame, other_frame});
  for (const Change& change : {Change{4, noise(4)}, Change{3, {}}, Change{0, noise(5)},
                               Change{150, {}}, Change{60, Bytes(60)}}) {
    for (std::size_t place = change.removed % 7; place + change.removed <= frame.size();
         place += 7) {
      SCOPED_TRACE(testing::Message() << change.removed << " bytes at " << place);
      const Salvaged result = salvaged(spliced(file, place, change.removed, change.added));
      ASSERT_FALSE(result.losses.empty());
      Bytes checked = result.text;
      for (const Loss& loss : result.losses) {
        if (loss.kind != Kind::unchecked) continue;
        checked = spliced(checked, loss.output_offset, loss.text_size.value_or(0), {});
      }
      ByteView rest = checked;
      for (std::size_t block = 0; block < blocks.size(); ++block) {
        const bool came = std::ranges::equal(rest.first(std::min(kBlock, rest.size())),
                                             slice(text, block * kBlock, kBlock));
        if (came) rest = rest.subspan(kBlock);
        ASSERT_TRUE(came ||
                    (place < end_of(blocks[block]) && place + change.removed > record_of(block)))
            << block;
      }
      ASSERT_TRUE(std::ranges::equal(rest, other_text));
    }
  }
}

TEST_F(Salvage, ALostRecordLeavesTheSizeOfTheLossUnknown) {
  const Salvaged result = salvaged(overwritten(frame, record_of(1)));
  EXPECT_EQ(result.text, text_without(1));
  ASSERT_THAT(result.kinds(), ElementsAre(Kind::lost));
  EXPECT_EQ(result.losses[0].input_offset, record_of(1));
  EXPECT_EQ(result.losses[0].input_size, record_of(2) - record_of(1));
  EXPECT_EQ(result.losses[0].text_offset, kBlock);
  EXPECT_EQ(result.losses[0].text_size, std::nullopt);
}

TEST_F(Salvage, AMissingBlockIsNoticedAndARepeatedOneIsLeftOut) {
  const std::size_t size = record_of(2) - record_of(1);
  const Salvaged missing = salvaged(spliced(frame, record_of(1), size, {}));
  EXPECT_EQ(missing.text, text_without(1));
  EXPECT_THAT(missing.kinds(), ElementsAre(Kind::lost));
  const Salvaged repeated =
      salvaged(spliced(frame, record_of(2), 0, slice(frame, record_of(1), size)));
  EXPECT_EQ(repeated.text, text);
  EXPECT_THAT(repeated.kinds(), ElementsAre(Kind::harmless));
}

TEST_F(Salvage, DamageToAStreamsLastBitsOrToTheEndRecordsCheckCostsNothing) {
  Bytes damaged = overwritten(frame, frame.size() - 4);
  const auto has_spare_bit = [&](const BlockInfo& block) {
    Bytes payload = slice(frame, block.payload_offset, block.payload_size);
    payload.back() ^= 1;
    return testing::Value([&] { decode_raw(Codec::parse("lzw"), payload, kBlock); },
                          fails_with("bad_padding"));
  };
  const auto block = std::ranges::find_if(blocks.begin(), blocks.begin() + 3, has_spare_bit);
  damaged[end_of(*block) - 1] ^= 1;
  const Salvaged result = salvaged(damaged);
  EXPECT_EQ(result.text, text);
  EXPECT_THAT(result.kinds(), ElementsAre(Kind::harmless, Kind::harmless));
}

TEST_F(Salvage, TheCodecOfALostHeaderIsGuessed) {
  for (int level = kMinLevel; level <= kMaxLevel; level += 2) {
    const Bytes file = compress(other_text, {level_codec(level), kBlock});
    EXPECT_EQ(salvaged(slice(file, 12, file.size() - 12)).text, other_text) << level;
  }
  // Settings that no guess has: from the broken header itself, and from an earlier frame.
  const std::size_t header_end = 5 + optimized::record_size(other_frame[5]);
  EXPECT_EQ(salvaged(overwritten(other_frame, header_end - 4)).text, other_text);
  EXPECT_EQ(salvaged(joined({other_frame, frame, overwritten(other_frame, 6)})).text,
            joined({other_text, text, other_text}));
  EXPECT_TRUE(salvaged(overwritten(other_frame, 6)).text.empty());
}

TEST_F(Salvage, AStoredBlockNeedsNoHeaderButItsChecksum) {
  const Bytes file = slice(frame, record_of(3), frame.size() - record_of(3));
  EXPECT_EQ(salvaged(file).text, text_without(0, 3));
  EXPECT_EQ(salvaged(overwritten(file, 50)).text, text_without(0, 4));
}

TEST_F(Salvage, AHeaderIsKnownWithoutItsMagic) {
  const Salvaged result = salvaged(slice(other_frame, 2, other_frame.size() - 2));
  EXPECT_EQ(result.text, other_text);
  EXPECT_THAT(result.kinds(), ElementsAre(Kind::harmless));
}

TEST_F(Salvage, AFrameOfALaterReleaseIsPassedOver) {
  Bytes later;
  CodecInfo unknown = codecs().front();
  unknown.number = 200;
  optimized::RecordWriter().header({{Codec(unknown), 1}}, later);
  const Salvaged result = salvaged(joined({later, noise(50), frame}));
  EXPECT_EQ(result.text, text);
  ASSERT_EQ(result.losses.size(), 1U);
  EXPECT_EQ(result.losses[0].error.code(), ErrorCode::unsupported_codec);
}

TEST_F(Salvage, EveryCutGivesAStartOfTheTextWhateverFollowsIt) {
  for (std::size_t size = 0; size < frame.size(); ++size) {
    SCOPED_TRACE(size);
    const Bytes cut = slice(frame, 0, size);
    const Salvaged result = salvaged(cut);
    ASSERT_EQ(result.text, slice(text, 0, result.text.size()));
    ASSERT_GE(result.text.size() + 130, size);
    ASSERT_EQ(result.losses.back().kind, Kind::lost);
    ASSERT_EQ(result.losses.back().error.code(), ErrorCode::truncated);
    for (const Bytes& rest : {Bytes(1000), other_frame}) {
      const Bytes longer = salvaged(joined({cut, rest})).text;
      const std::size_t start = longer.size() - (rest == other_frame ? other_text.size() : 0);
      ASSERT_GE(start, result.text.size());
      ASSERT_EQ(longer,
                joined({slice(text, 0, start), rest == other_frame ? other_text : Bytes()}));
    }
  }
}

TEST_F(Salvage, TheStartOfACutBlockIsToldAsUncheckedEvenAfterOtherDamage) {
  const std::size_t size = end_of(blocks[4]) - 20;
  const Salvaged result = salvaged(slice(overwritten(frame, record_of(1)), 0, size));
  ASSERT_THAT(result.kinds(), ElementsAre(Kind::lost, Kind::unchecked, Kind::lost));
  const Loss& unchecked = result.losses[1];
  EXPECT_EQ(unchecked.input_offset, blocks[4].payload_offset);
  EXPECT_EQ(unchecked.output_offset, 3 * kBlock);
  EXPECT_EQ(unchecked.text_size, result.text.size() - 3 * kBlock);
  EXPECT_GT(result.text.size(), 3 * kBlock + kBlock / 2);
  EXPECT_EQ(result.text, slice(text_without(1), 0, result.text.size()));
}

TEST_F(Salvage, BytesLostFromTheLastBlockAreNotTakenForACut) {
  for (const Bytes& file : {frame, overwritten(frame, record_of(1))}) {
    const Salvaged result = salvaged(spliced(file, blocks[4].payload_offset + 20, 50, {}));
    EXPECT_THAT(result.kinds(), testing::Each(Kind::lost));
    EXPECT_EQ(result.text.size() % kBlock, 0U);
  }
}

TEST_F(Salvage, APmzFileInAStoredBlockIsNotUnpacked) {
  const Bytes inner = joined({noise(50), other_frame, noise(500)});
  const Bytes outer =
      compress(joined({inner, bytes_of("end")}), {Codec::parse("lzw"), inner.size()});
  const BlockInfo block = blocks_of(outer).front();
  ASSERT_TRUE(block.stored());
  EXPECT_THAT(salvaged(overwritten(outer, block.payload_offset)).text, ElementsAre('e', 'n', 'd'));
  EXPECT_THAT(salvaged(spliced(outer, block.payload_offset, 9, {})).text,
              ElementsAre('e', 'n', 'd'));
  EXPECT_EQ(salvaged(slice(outer, 0, end_of(block) - 100)).text,
            slice(inner, 0, inner.size() - 100));
  // Whole frames up to the end of the file were appended after a cut.
  EXPECT_EQ(salvaged(joined({slice(outer, 0, block.payload_offset + 20), other_frame})).text,
            joined({slice(inner, 0, 20), other_text}));
}

TEST_F(Salvage, AForeignFileIsOneLoss) {
  const Salvaged result = salvaged(noise(200'000));
  EXPECT_TRUE(result.text.empty());
  ASSERT_EQ(result.losses.size(), 1U);
  EXPECT_EQ(result.losses[0].error.code(), ErrorCode::not_pmz);
  EXPECT_EQ(result.losses[0].input_size, 200'000U);
}

TEST_F(Salvage, TheLimitsAndASingleFrameHold) {
  EXPECT_THAT([&] { salvaged(frame, {.memory_limit = kKiB}); }, fails_with("memory_limit"));
  EXPECT_THAT([&] { salvaged(frame, {.max_size = text.size() - 1}); }, fails_with("too_large"));
  EXPECT_TRUE(salvaged(overwritten(frame, 6), {.memory_limit = kKiB}).text.empty());
  Control control;
  control.set_single_frame(true);
  Bytes output;
  EXPECT_EQ(salvage(source_of(joined({frame, noise(9)})), sink_into(output), {}, {}, control), 0U);
  EXPECT_EQ(output, text);
}

TEST_F(Salvage, BlocksComeOutLongBeforeTheSourceEnds) {
  const Bytes file =
      joined({overwritten(frame, record_of(1)), Bytes(300'000, 'x'), frame, Bytes(300'000)});
  std::uint64_t read = 0;
  std::vector<std::uint64_t> read_by_block;
  const Source inner = source_of(file);
  const auto counting = [&](std::span<std::uint8_t> space) {
    const std::size_t count = inner(space);
    read += count;
    return count;
  };
  salvage(counting, [&](ByteView) { read_by_block.push_back(read); }, {});
  ASSERT_EQ(read_by_block.size(), 9U);
  EXPECT_LT(read_by_block[3], 100'000U);
  EXPECT_LT(read_by_block[8], 400'000U);
}

// Each record claims a long payload that takes in the records after it. A report of progress
// stands for a checkpoint's worth of decoding, so they count the work.
TEST(SlowSalvage, FalseRecordsCannotMakeTheWorkQuadratic) {
  constexpr std::size_t kClaim = 200'000;
  for (const bool authentic : {true, false}) {
    Bytes file;
    optimized::RecordWriter writer;
    writer.header({{Codec::parse("lzw"), kClaim + 1}}, file);
    while (file.size() < 2 * kClaim) {
      writer.block({.text_size = kClaim + 1, .payload_size = kClaim, .checksum = ~file.size()},
                   file);
      if (!authentic) file.back() ^= 1, file[file.size() - 2] ^= 1;
    }
    std::size_t reports = 0;
    Control control;
    control.set_listener([&](const Progress&) { ASSERT_LT(++reports, 5000U); });
    EXPECT_GT(salvage(
                  source_of(file), [](ByteView) { FAIL(); }, {}, {}, control),
              0U);
    EXPECT_GT(reports, 100U);
  }
}

PMZIP_FOR_EACH_CODEC(SalvageByCodec);

TEST_P(SalvageByCodec, ACutBlockGivesNearlyAllThatItsBytesHold) {
  const Bytes text = prose(3000);
  const Bytes frame = compress(text, {Codec(info())});
  const Salvaged result = salvaged(slice(frame, 0, frame.size() - 30));
  EXPECT_GT(result.text.size(), 2700U);
  EXPECT_EQ(result.text, slice(text, 0, result.text.size()));
  EXPECT_THAT(result.kinds(), ElementsAre(Kind::unchecked, Kind::lost));
}

}  // namespace
}  // namespace pmzip::test
