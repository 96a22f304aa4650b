// The levels, and what must go on working when one of them gets another codec.

#include <array>
#include <memory>

#include "pmzip/levels.hpp"
#include "pmzip/pmzip.h"
#include "pmzip/salvage.hpp"
#include "tests/library/samples.hpp"

namespace pmzip::test {
namespace {

// What the first release gave its levels.
constexpr std::array kFirstRelease{"lzw",
                                   "lzw-pm",
                                   "vlppm",
                                   "ppmii:order=4,memory=32",
                                   "ppmii:order=6,memory=64",
                                   "ppmvc2:order=6,memory=100",
                                   "blend:effort=1",
                                   "blend:effort=2",
                                   "blend"};

Codec first_codec(int level) { return Codec::parse(kFirstRelease.at(level - kMinLevel)); }

auto c_options_at(int level) {
  std::unique_ptr<pmzip_options, decltype(&pmzip_options_free)> options(pmzip_options_new(),
                                                                        pmzip_options_free);
  EXPECT_EQ(pmzip_options_set_codec(options.get(), "lz77"), PMZIP_OK);
  EXPECT_EQ(pmzip_options_set_level(options.get(), level), PMZIP_OK);
  return options;
}

template <class Encode>
Bytes c_output(Encode encode, const pmzip_options* options, ByteView text) {
  Bytes output(2 * text.size());
  std::size_t size = output.size();
  EXPECT_EQ(encode(options, text.data(), text.size(), output.data(), &size), PMZIP_OK);
  output.resize(size);
  return output;
}

TEST(Levels, EachComesBackAndNoOtherExists) {
  const Bytes text = prose(2000);
  for (int level = kMinLevel; level <= kMaxLevel; ++level) {
    EXPECT_EQ(decompress(compress(text, {.codec = level_codec(level)})), text);
  }
  EXPECT_THAT([] { level_codec(0); }, fails_with("1 to 9"));
  EXPECT_THAT([] { level_codec(10); }, fails_with("1 to 9"));
}

TEST(Levels, InCARawStreamKeepsTheCodecOfTheFirstRelease) {
  const Bytes text = prose(500);
  const auto expect_codec = [&](const pmzip_options* options, const Codec& codec) {
    SCOPED_TRACE(codec.to_string());
    const Bytes stream = encode_raw(codec, text);
    EXPECT_EQ(c_output(pmzip_encode_raw, options, text), stream);
    Bytes decoded(text.size());
    EXPECT_EQ(pmzip_decode_raw(options, stream.data(), stream.size(), decoded.data(), text.size()),
              PMZIP_OK);
    EXPECT_EQ(decoded, text);
  };
  expect_codec(nullptr, first_codec(6));
  for (int level = kMinLevel; level <= kMaxLevel; ++level) {
    expect_codec(c_options_at(level).get(), first_codec(level));
  }
}

TEST(Levels, InCZip98StillTakesLevels4And5) {
  const Bytes text = prose(500);
  for (const int level : {4, 5}) {
    Bytes expected;
    encode_zip98(first_codec(level), source_of(text), sink_into(expected));
    EXPECT_EQ(c_output(pmzip_encode_zip98, c_options_at(level).get(), text), expected);
  }
}

TEST(Levels, SalvageGuessesTheCodecsOfTheFirstRelease) {
  const Bytes text = prose(500);
  for (int level = kMinLevel; level <= kMaxLevel; ++level) {
    const Bytes file = compress(text, {first_codec(level)});
    Bytes saved;
    salvage(source_of(ByteView(file).subspan(12)), sink_into(saved), [](const Loss&) {});
    EXPECT_EQ(saved, text) << level;
  }
}

TEST(Levels, AMemoryLimitThatSufficedInTheFirstReleaseStillDoes) {
  for (int level = kMinLevel; level <= kMaxLevel; ++level) {
    const FrameHeader then{first_codec(level), kDefaultBlockSize};
    const std::uint64_t limit = compression_memory(then);
    const FrameHeader now{level_codec_within(level, kDefaultBlockSize, limit), kDefaultBlockSize};
    EXPECT_LE(compression_memory(now), limit) << level;
    EXPECT_LE(decompression_memory(now), decompression_memory(then)) << level;
    // Only at level 2 does that take the old codec, since phrase would lose too much in its memory.
    EXPECT_EQ(now.codec, level == 2 ? then.codec : level_codec(level));
    EXPECT_EQ(level_codec_within(level, kDefaultBlockSize, kMiB), level_codec(level));
  }
  const auto options = c_options_at(2);
  EXPECT_EQ(pmzip_options_set_memory_limit(options.get(), 100 * kMiB), PMZIP_OK);
  EXPECT_EQ(list_frames(c_output(pmzip_compress, options.get(), prose(500))).at(0).header.codec,
            first_codec(2));
  for (std::uint64_t size = 512; size <= kMaxRawSize; size += size / 3) {
    EXPECT_LE(compression_memory({level_codec(kDefaultLevel), size}),
              compression_memory({first_codec(kDefaultLevel), size}))
        << size;
  }
}

}  // namespace
}  // namespace pmzip::test
