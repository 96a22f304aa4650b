// Limits on memory and size.

#include "conformance/differential.hpp"
#include "tests/library/samples.hpp"

namespace pmzip::test {
namespace {

TEST(Limits, MemoryIsJudgedFromTheHeaderAlone) {
  const Bytes text = prose(2000);
  const Bytes frame = compress(text, small_blocks());
  const FrameHeader header = list_frames(frame)[0].header;
  const std::uint64_t needed = decompression_memory(header);
  EXPECT_EQ(decompress(frame, {.threads = 8, .memory_limit = needed}), text);
  EXPECT_THAT([&] { decompress(ByteView(frame).first(24), {.memory_limit = needed - 1}); },
              fails_with("iB of memory is needed"));

  CompressOptions options = small_blocks(8);
  options.memory_limit = compression_memory(header);
  EXPECT_EQ(compress(text, options), frame);
  --options.memory_limit;
  EXPECT_THAT([&] { compress(text, options); }, fails_with("memory_limit"));
}

TEST(Limits, MemoryIsRefusedAtTheHeadersLastByteAndNoSooner) {
  const Bytes frame = compress(prose(2000), small_blocks());
  const DecompressOptions options{.memory_limit = 1};
  // The signature, the record's length, its numbers and its check.
  const ByteView header = ByteView(frame).first(5 + 1 + frame[5] + 4);
  EXPECT_THAT([&] { decompress(header, options); }, fails_with("memory_limit"));
  EXPECT_THAT([&] { decompress(header.first(header.size() - 1), options); },
              fails_with("truncated"));
}

TEST(Limits, TheTextsSizeCanBeBounded) {
  const Bytes frame = compress(prose(2000), small_blocks());
  EXPECT_EQ(decompress(frame, {.max_size = 2000}).size(), 2000U);
  EXPECT_THAT([&] { decompress(frame, {.max_size = 1999}); }, fails_with("too_large"));
  EXPECT_THAT([] { compress_bound(UINT64_MAX); }, fails_with("too_large"));
}

TEST(Limits, AFalseRawSizeIsRefusedOrFoundOut) {
  for (const CodecInfo& info : codecs()) {
    const Codec codec = conformance::tiny_codec(info);
    for (const auto engine : {Engine::reference, Engine::optimized}) {
      EXPECT_EQ(conformance::decode_raw(engine, codec, {}, kMaxRawSize).error, ErrorCode::truncated)
          << info.name;
      EXPECT_EQ(conformance::decode_raw(engine, codec, {}, kMaxRawSize + 1).error,
                ErrorCode::too_large);
    }
  }
}

}  // namespace
}  // namespace pmzip::test
