// Reading a part of a file.

#include "pmzip/range.hpp"

#include <random>

#include "library/range/block_finder.hpp"
#include "pmzip/range.h"
#include "tests/library/samples.hpp"

namespace pmzip::test {
namespace {

// Blocks of 500 bytes, padding, an empty frame, and stored blocks of 7 bytes.
struct MixedFile {
  Bytes text = prose(2260);
  Bytes frames = joined({compress(slice(text, 0, 2200), small_blocks()), Bytes(3), compress({}),
                         compress(slice(text, 2200, 60), {Codec::parse("lz77"), 7}), Bytes(9)});
};

Bytes part_of(RangeReader& reader, std::uint64_t offset, std::uint64_t size) {
  Bytes part;
  const std::uint64_t count = reader.read(offset, size, sink_into(part));
  EXPECT_EQ(count, part.size());
  return part;
}

Bytes clipped(ByteView text, std::size_t offset, std::size_t size) {
  offset = std::min(offset, text.size());
  return slice(text, offset, std::min(size, text.size() - offset));
}

TEST(Range, ReadsInAnyOrderGiveTheText) {
  const MixedFile file;
  for (const unsigned threads : {1, 3}) {
    RangeReader reader(source_at(file.frames), {threads});
    std::mt19937 chance(threads);
    for (int turn = 0; turn < 60; ++turn) {
      const std::size_t offset = chance() % 2400;
      const std::size_t size = chance() % (turn % 2 == 0 ? 20 : 900);
      ASSERT_EQ(part_of(reader, offset, size), clipped(file.text, offset, size));
      ASSERT_EQ(part_of(reader, offset + size, 300), clipped(file.text, offset + size, 300));
    }
    EXPECT_EQ(reader.size(), 2260U);
    EXPECT_EQ(part_of(reader, 1, kNoLimit), slice(file.text, 1, 2259));
    EXPECT_EQ(part_of(reader, kNoLimit, kNoLimit), Bytes());
  }
  EXPECT_EQ(decompress_range(compress({}), 0, 5), Bytes());
}

TEST(Range, OnlyTheBlocksOfTheRangeAreDecodedAndEachOnce) {
  const MixedFile file;
  const Control control;
  RangeReader reader(source_at(file.frames), {}, control);
  EXPECT_EQ(reader.size(700), 700U);
  EXPECT_EQ(reader.size(), 2260U);
  EXPECT_EQ(control.progress().output, 0U);
  part_of(reader, 1000, 500);
  part_of(reader, 1200, 10);
  EXPECT_EQ(control.progress().output, 500U);
  part_of(reader, 1499, 2);
  EXPECT_EQ(control.progress().output, 1000U);
  EXPECT_EQ(joined({reader.peek(490)}), slice(file.text, 490, 10));
  EXPECT_EQ(control.progress().output, 1500U);
  EXPECT_TRUE(reader.peek(2260).empty());
}

TEST(Range, ThreadsReadAheadOnlyOfReadsThatFollowEachOther) {
  const MixedFile file;
  const std::vector<BlockInfo> blocks = blocks_of(file.frames);
  std::uint64_t farthest = 0;
  const auto watched = [&](std::uint64_t offset, std::span<std::uint8_t> space) {
    farthest = std::max(farthest, offset + space.size());
    return source_at(file.frames)(offset, space);
  };
  RangeReader reader(watched, {.threads = 2});
  part_of(reader, 0, 500);
  EXPECT_EQ(farthest, end_of(blocks[0]));
  part_of(reader, 500, 1);
  EXPECT_EQ(farthest, end_of(blocks[3]));
}

TEST(Range, APipeServesReadsInRisingOrder) {
  const MixedFile file;
  for (const std::size_t piece : {1, 100'000}) {
    RangeReader reader(forward_only(in_pieces(file.frames, piece)), {.threads = 2});
    EXPECT_EQ(part_of(reader, 600, 100), slice(file.text, 600, 100));
    EXPECT_EQ(part_of(reader, 700, 400), slice(file.text, 700, 400));
    // This passes over one block that threads have begun, and ends in another.
    EXPECT_EQ(part_of(reader, 2100, 5), slice(file.text, 2100, 5));
    EXPECT_EQ(part_of(reader, 2210, 100), slice(file.text, 2210, 50));
    EXPECT_EQ(reader.size(), 2260U);
    EXPECT_THAT([&] { part_of(reader, 0, 1); }, fails_with("cannot go back"));
  }
}

TEST(Range, APipeTellsOfADamagedRecordThatThreadsMetAhead) {
  MixedFile file;
  file.frames[blocks_of(file.frames)[2].payload_offset - 1] ^= 1;
  for (const unsigned threads : {1, 3}) {
    RangeReader reader(forward_only(source_of(file.frames)), {threads});
    EXPECT_EQ(part_of(reader, 0, 400), slice(file.text, 0, 400));
    EXPECT_EQ(part_of(reader, 400, 200), slice(file.text, 400, 200));
    EXPECT_THAT([&] { part_of(reader, 1600, 1); }, fails_with("bad_block"));
  }
}

TEST(Range, GoingBackInAFileOfManyBlocksReadsFewRecords) {
  const Bytes text = prose(4 * library::BlockFinder::kMostBookmarks);
  const Bytes frame = compress(text, {Codec::parse("lz77"), 1});
  int fetches = 0;
  RangeReader reader([&](std::uint64_t offset, std::span<std::uint8_t> space) {
    ++fetches;
    return source_at(frame)(offset, space);
  });
  ASSERT_EQ(reader.size(), text.size());
  for (std::size_t back = 1; back <= text.size(); back += 37) {
    fetches = 0;
    ASSERT_EQ(part_of(reader, text.size() - back, 1), slice(text, text.size() - back, 1));
    // The bookmarks are 8 blocks apart by now, and a record takes two fetches.
    ASSERT_LE(fetches, 2 * 7 + 1);
  }
}

TEST(Range, DamageSpoilsOnlyTheReadsThatMeetIt) {
  MixedFile file;
  const std::vector<BlockInfo> blocks = blocks_of(file.frames);
  file.frames[end_of(blocks[1]) - 20] ^= 1;
  file.frames[end_of(blocks[3]) + 2] ^= 1;
  for (const unsigned threads : {1, 3}) {
    RangeReader reader(source_at(file.frames), {threads});
    Bytes given;
    EXPECT_THAT([&] { reader.read(400, 200, sink_into(given)); }, fails_with("in block 2"));
    EXPECT_THAT([&] { reader.read(1000, 1100, sink_into(given)); }, fails_with("bad_block"));
    EXPECT_EQ(given, joined({slice(file.text, 400, 100), slice(file.text, 1000, 1000)}));
    EXPECT_THAT([&] { reader.size(); }, fails_with("where block 5"));
    EXPECT_EQ(part_of(reader, 0, 500), slice(file.text, 0, 500));

    // Threads read ahead into the damaged block, which is then passed over.
    RangeReader ahead(source_at(file.frames), {threads});
    part_of(ahead, 0, 0);
    part_of(ahead, 0, 1);
    EXPECT_EQ(part_of(ahead, 1000, 5), slice(file.text, 1000, 5));
  }
}

TEST(Range, ACutIsPlacedAsDecompressPlacesIt) {
  const MixedFile file;
  const std::size_t end = end_of(blocks_of(file.frames)[1]);
  const auto read = [&](std::size_t cut, std::uint64_t offset) {
    return [&file, cut, offset] {
      const Bytes frames = slice(file.frames, 0, cut);
      RangeReader reader(forward_only(source_of(frames)));
      part_of(reader, offset, kNoLimit);
    };
  };
  EXPECT_THAT(read(end - 1, 600), fails_with("truncated: the file is damaged in block 2"));
  EXPECT_THAT(read(end - 1, 1600), fails_with("truncated: the file is damaged in block 2"));
  EXPECT_THAT(read(end, 600), fails_with("truncated: the file is damaged where block 3"));
  EXPECT_THAT(read(0, 0), fails_with("truncated"));
  EXPECT_THAT([&] { decompress_range(file.text, 0, 1); }, fails_with("not_pmz"));
}

TEST(Range, LimitsAndControlsApplyToWhatIsDecoded) {
  const Bytes text = prose(600);
  const Bytes small = compress(text, small_blocks());
  const Bytes frames = joined({compress(text, {Codec::parse("ppmii")}), small});
  const DecompressOptions tight{.memory_limit = decompression_memory(list_frames(small)[0].header)};
  EXPECT_EQ(decompress_range(frames, 600, 600, tight), text);
  EXPECT_THAT([&] { decompress_range(frames, 599, 1, tight); }, fails_with("memory_limit"));
  EXPECT_THAT([&] { decompress_range(small, 500, 1, {.max_size = 599}); }, fails_with("too_large"));

  Control control;
  control.set_single_frame(true);
  RangeReader first(source_at(frames), {}, control);
  RangeReader reader = std::move(first);
  EXPECT_EQ(reader.size(), 600U);
  EXPECT_THAT([&] { first.size(); }, fails_with("moved from"));  // NOLINT(bugprone-use-after-move)
  first = std::move(reader);
  control.cancel();
  EXPECT_THAT([&] { part_of(first, 0, 1); }, fails_with("cancelled"));
}

int read_from_bytes(void* bytes, std::uint64_t offset, void* space, std::size_t* size) {
  if (bytes == nullptr) return 1;
  *size =
      source_at(*static_cast<Bytes*>(bytes))(offset, {static_cast<std::uint8_t*>(space), *size});
  return 0;
}

TEST(Range, FromC) {
  MixedFile file;
  Bytes part(100);
  std::size_t size = part.size();
  ASSERT_EQ(pmzip_decompress_range(nullptr, file.frames.data(), file.frames.size(), 2190,
                                   part.data(), &size),
            PMZIP_OK);
  EXPECT_EQ(slice(part, 0, size), slice(file.text, 2190, 70));

  file.frames[end_of(blocks_of(file.frames)[1]) - 20] ^= 1;
  pmzip_reader* reader = nullptr;
  ASSERT_EQ(pmzip_reader_new(nullptr, read_from_bytes, &file.frames, &reader), PMZIP_OK);
  EXPECT_NE(pmzip_reader_read(reader, 480, part.data(), &size), PMZIP_OK);
  EXPECT_EQ(slice(part, 0, size), slice(file.text, 480, 20));
  EXPECT_THAT(pmzip_reader_error(reader), HasSubstr("in block 2"));
  std::uint64_t text_size = 0;
  EXPECT_EQ(pmzip_reader_size(reader, &text_size), PMZIP_OK);
  EXPECT_EQ(text_size, 2260U);
  pmzip_reader_free(reader);

  ASSERT_EQ(pmzip_reader_new(nullptr, read_from_bytes, nullptr, &reader), PMZIP_OK);
  EXPECT_EQ(pmzip_reader_read(reader, 0, part.data(), &size), PMZIP_ERROR_CANCELLED);
  pmzip_reader_free(reader);
  const auto overstate = [](void*, std::uint64_t, void*, std::size_t* count) {
    ++*count;
    return 0;
  };
  ASSERT_EQ(pmzip_reader_new(nullptr, overstate, nullptr, &reader), PMZIP_OK);
  EXPECT_EQ(pmzip_reader_size(reader, &text_size), PMZIP_ERROR_BAD_ARGUMENT);
  pmzip_reader_free(reader);
  EXPECT_EQ(pmzip_reader_new(nullptr, nullptr, nullptr, &reader), PMZIP_ERROR_BAD_ARGUMENT);
  EXPECT_EQ(pmzip_reader_read(reader, 0, part.data(), &size), PMZIP_ERROR_BAD_ARGUMENT);
}

}  // namespace
}  // namespace pmzip::test
