// The frame in both engines.

#include <gtest/gtest.h>

#include <sstream>

#include "conformance/differential.hpp"
#include "conformance/sample_text.hpp"
#include "conformance/vectors.hpp"
#include "pmzip/pmzip.hpp"
#include "pmzip/reference_frame.hpp"
#include "tests/support/files.hpp"

namespace pmzip::conformance {
namespace {

constexpr std::array kEngines{Engine::reference, Engine::optimized};

std::string frame_spec() {
  const Bytes bytes = test::read_file(test::source_path("spec/frame.md"));
  return {bytes.begin(), bytes.end()};
}

TEST(Frame, TheSpecsExampleHolds) {
  const std::string spec = frame_spec();
  std::istringstream lines(spec.substr(spec.find("```frame\n") + 9));
  Bytes expected;
  for (std::string line; std::getline(lines, line) && line != "```";) {
    std::istringstream words(line.substr(0, line.find('#')));
    for (unsigned byte = 0; words >> std::hex >> byte;)
      expected.push_back(static_cast<std::uint8_t>(byte));
  }
  for (const Engine engine : kEngines) {
    EXPECT_EQ(compress(engine, Codec::parse("lz77"), 20, bytes_of("aaaaaaaaaaaaaaaaaaaaxyz")),
              expected);
  }
}

TEST(Frame, BothEnginesObeyTheVectors) {
  for (const Vector& vector : frame_vectors()) {
    for (const Engine engine : kEngines) {
      const Verdict verdict = decompress(engine, vector.stream);
      EXPECT_TRUE(verdict == (Verdict{vector.text, vector.error}))
          << vector.name << ": " << verdict.describe();
      if (vector.canonical) {
        EXPECT_EQ(compress(engine, vector.codec, kDefaultBlockSize, vector.text), vector.stream)
            << vector.name;
      }
    }
  }
}

TEST(Frame, EveryCutIsTruncatedAndEveryFlippedBitIsAnError) {
  Bytes text = sample_text(TextKind::prose, 400);
  for (const std::uint8_t byte : sample_text(TextKind::random, 40)) text.push_back(byte);
  const Bytes frame = compress(Engine::optimized, Codec::parse("lzw"), 200, text);
  for (const Engine engine : kEngines) {
    for (std::size_t size = 0; size < frame.size(); ++size) {
      ASSERT_EQ(decompress(engine, ByteView(frame).first(size)).error, ErrorCode::truncated)
          << size;
    }
  }
  for (std::size_t bit = 0; bit < 8 * frame.size(); ++bit) {
    Bytes flipped = frame;
    flipped[bit / 8] ^= static_cast<std::uint8_t>(1U << bit % 8);
    const Verdict verdict = decompress(Engine::optimized, flipped);
    ASSERT_TRUE(verdict.error) << bit;
    ASSERT_EQ(verdict.error, decompress(Engine::reference, flipped).error) << bit;
  }
}

TEST(Frame, RandomDataAroundOneBlockIsStoredWithinTheBound) {
  constexpr std::size_t kBlock = 1000;
  const Codec codec = Codec::parse("lzw");
  for (const std::size_t size : {kBlock - 1, kBlock, kBlock + 1}) {
    const Bytes text = sample_text(TextKind::random, size);
    const Bytes frame = compress(Engine::optimized, codec, kBlock, text);
    EXPECT_EQ(frame, compress(Engine::reference, codec, kBlock, text));
    EXPECT_EQ(pmzip::decompress(frame), text);
    EXPECT_LE(frame.size(), size + 70);
    EXPECT_LE(frame.size(), compress_bound(size, kBlock));
    EXPECT_EQ(list_frames(frame).at(0).header.block_size, std::min(size, kBlock));
  }
}

TEST(Frame, AStreamAsLongAsItsTextIsStored) {
  const Codec codec = Codec::parse("lzw");
  ASSERT_EQ(pmzip::encode_raw(codec, bytes_of("a")).size(), 1U);
  for (const Engine engine : kEngines) {
    EXPECT_EQ(decompress(engine, compress(engine, codec, 10, bytes_of("a"))).text, Bytes{'a'});
  }
}

TEST(Frame, BlockSizesOutOfRangeAreRefused) {
  for (const Engine engine : kEngines) {
    for (const std::uint64_t size : {std::uint64_t{0}, kMaxRawSize + 1}) {
      const auto attempt = [&] { return compress(engine, Codec::parse("lzw"), size, {}); };
      EXPECT_EQ(verdict_of(attempt).error, ErrorCode::bad_argument);
    }
  }
}

TEST(Frame, AnyBlockIsFoundAndDecodedAloneAndTheReferenceFindsTheSame) {
  const Bytes text = sample_text(TextKind::prose, 2500);
  const Bytes frame = compress(Engine::optimized, Codec::parse("lzw"), 1000, text);
  Bytes frames = frame;
  frames.insert(frames.end(), frame.begin(), frame.end());

  Bytes joined;
  std::vector<std::uint64_t> listed;
  const auto on_block = [&](const FrameHeader& header, const BlockInfo& block) {
    EXPECT_EQ(block.text_offset, joined.size());
    const ByteView payload = ByteView(frames).subspan(block.payload_offset, block.payload_size);
    sink_into(joined)(decompress_block(header, block, payload));
    EXPECT_THROW(decompress_block(header, block, payload.subspan(1)), Error);
    listed.insert(listed.end(), {block.text_offset, block.payload_offset});
  };
  list_frames(source_of(frames), {.on_block = on_block});
  EXPECT_EQ(joined, pmzip::decompress(frames));
  EXPECT_EQ(listed.size(), 12U);

  int headers = 0;
  std::vector<std::uint64_t> traced;
  const auto decode_block = [&](const Codec& codec, const BlockInfo& block, ByteView payload,
                                Bytes& out) {
    traced.insert(traced.end(), {block.text_offset, block.payload_offset});
    reference::decode_raw(codec, payload, block.text_size, out);
  };
  reference::decompress(source_of(frames), [](ByteView) {},
                        {[&](const FrameHeader&) { ++headers; }, decode_block});
  EXPECT_EQ(traced, listed);
  EXPECT_EQ(headers, 2);

  const FrameInfo second = list_frames(frames).at(1);
  EXPECT_EQ(second.blocks, 3U);
  EXPECT_EQ(second.text_size, text.size());
  EXPECT_EQ(second.frame_size, frame.size());
}

TEST(Frame, ListingACutFileIsTruncated) {
  const Bytes frame =
      compress(Engine::optimized, Codec::parse("lzw"), 100, sample_text(TextKind::prose, 150));
  for (std::size_t size = 0; size < frame.size(); ++size) {
    const ByteView cut = ByteView(frame).first(size);
    const auto skipping = [&] { return list_frames(cut), Bytes{}; };
    const auto reading = [&] { return list_frames(source_of(cut), {}), Bytes{}; };
    EXPECT_EQ(verdict_of(skipping).error, ErrorCode::truncated);
    EXPECT_EQ(verdict_of(reading).error, ErrorCode::truncated);
  }
}

}  // namespace
}  // namespace pmzip::conformance
