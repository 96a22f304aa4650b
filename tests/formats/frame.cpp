// The frame in both engines.

#include <gmock/gmock.h>

#include <sstream>

#include "conformance/differential.hpp"
#include "conformance/rule_tally.hpp"
#include "conformance/sample_text.hpp"
#include "conformance/vectors.hpp"
#include "pmzip/damage.hpp"
#include "pmzip/pmzip.hpp"
#include "pmzip/reference_frame.hpp"
#include "tests/support/engines.hpp"
#include "tests/support/files.hpp"

namespace pmzip::conformance {
namespace {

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

TEST(Frame, PaddingOfAnyLengthIsSkippedInDecodingAndInListing) {
  const Bytes text = sample_text(TextKind::prose, 250);
  const Bytes frame = compress(Engine::optimized, Codec::parse("lzw"), 100, text);
  for (const std::size_t zeros : {1, 2, 3, 4, 511, 65'500, 70'000}) {
    Bytes file;
    Bytes twice;
    for (int copy = 0; copy < 2; ++copy) {
      sink_into(file)(frame);
      file.resize(file.size() + zeros);
      sink_into(twice)(text);
    }
    for (const Engine engine : kEngines) EXPECT_EQ(decompress(engine, file).text, twice) << zeros;
    ASSERT_EQ(list_frames(file).size(), 2U);
    EXPECT_EQ(list_frames(file)[1].frame_size, frame.size());

    Bytes listed;
    const auto on_block = [&](const FrameHeader& header, const BlockInfo& block) {
      sink_into(listed)(decompress_block(
          header, block, ByteView(file).subspan(block.payload_offset, block.payload_size)));
    };
    list_frames(source_of(file), {.on_block = on_block});
    EXPECT_EQ(listed, twice);
  }
}

TEST(Frame, TheReferenceCanStopAfterTheFirstFrame) {
  Bytes file = compress(Engine::optimized, Codec::parse("lzw"), 100, bytes_of("a"));
  file.push_back('x');
  Bytes text;
  reference::decompress_first_frame(source_of(file), sink_into(text));
  EXPECT_EQ(text, Bytes{'a'});
}

// The error's message if it has a place, and otherwise nothing.
std::string damage_message(Engine engine, ByteView file) {
  try {
    const Sink discard = [](ByteView) {};
    if (engine == Engine::reference) reference::decompress(source_of(file), discard);
    if (engine == Engine::optimized) pmzip::decompress(source_of(file), discard);
  } catch (const Error& error) {
    if (damage_place(error) != nullptr) return error.what();
  }
  return "";
}

TEST(Frame, AMessageTellsThePlaceOfTheDamageAndThenItsCause) {
  // The spec's example twice, with three zeros between: its parts start at 0, 15, 32, 35, 51, 54.
  const Bytes frame =
      compress(Engine::optimized, Codec::parse("lz77"), 20, bytes_of("aaaaaaaaaaaaaaaaaaaaxyz"));
  Bytes file = frame;
  file.resize(64);
  sink_into(file)(frame);
  const std::vector<std::pair<std::size_t, std::string>> cases{
      {0, ""},
      {4, ""},
      {7, "bad_header: the file is damaged in the header of frame 1, at offset 0: the frame's"},
      {40, "damaged where block 2 or the end of frame 1 is due, at offset 35: "},
      {52, "bad_checksum: the file is damaged in block 2, at offset 51: a block's content"},
      {62, "trailing_data: the file is damaged after frame 1, at offset 62: "},
      {64 + 7, "damaged in the header of frame 2, at offset 64: "},
      {64 + 34, "bad_padding: the file is damaged in block 3, at offset 96: the bits"},
  };
  for (const auto& [place, expected] : cases) {
    Bytes damaged = file;
    damaged[place] ^= 1;
    for (const Engine engine : kEngines) {
      const std::string message = damage_message(engine, damaged);
      EXPECT_THAT(message, testing::HasSubstr(expected));
      EXPECT_EQ(message.empty(), expected.empty()) << message;
    }
  }

  const auto expect_agreement = [](ByteView bytes) {
    EXPECT_EQ(damage_message(Engine::optimized, bytes), damage_message(Engine::reference, bytes));
  };
  for (const Vector& vector : frame_vectors()) expect_agreement(vector.stream);
  for (std::size_t place = 0; place < file.size(); ++place) {
    expect_agreement(ByteView(file).first(place));
    Bytes damaged = file;
    damaged[place] ^= 0x10;
    expect_agreement(damaged);
  }
}

TEST(Frame, TheVectorsAndAFewTextsReachEveryRule) {
  RuleTally decoding(reference::frame_rules());
  const Sink discard = [](ByteView) {};
  for (const Vector& vector : frame_vectors()) {
    verdict_of([&] {
      reference::with_rules::decompress(source_of(vector.stream), discard, {}, decoding.listener());
      return Bytes{};
    });
  }
  RuleTally encoding(reference::frame_rules());
  for (std::size_t size = 0; size < 12; ++size) {
    reference::with_rules::compress(source_of(Bytes(size, 'a')), discard, Codec::parse("lzw"), 8,
                                    encoding.listener());
  }
  for (const reference::Rule* rule : reference::frame_rules()) {
    EXPECT_EQ(decoding.count(rule->name) != 0, rule->side != reference::RuleSide::encoder)
        << rule->name;
    EXPECT_EQ(encoding.count(rule->name) != 0, rule->side != reference::RuleSide::decoder)
        << rule->name;
  }
}

}  // namespace
}  // namespace pmzip::conformance
