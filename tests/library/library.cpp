// The C++ and C interfaces: streaming, threads, limits and misuse.

#include <gmock/gmock.h>

#include "conformance/differential.hpp"
#include "conformance/sample_text.hpp"
#include "pmzip/pmzip.h"
#include "pmzip/pmzip.hpp"

namespace pmzip {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

Bytes prose(std::size_t size) { return sample_text(conformance::TextKind::prose, size); }

CompressOptions small_blocks(unsigned threads = 1) {
  return {.codec = Codec::parse("lzw"), .block_size = 500, .threads = threads};
}

auto fails_with(const char* message) { return ThrowsMessage<Error>(HasSubstr(message)); }

TEST(Streaming, PiecesOfAnySizeEndWithTheFrameAndTakeNoBytePastIt) {
  const Bytes text = prose(3000);
  const Bytes frame = compress(text, small_blocks());
  Bytes followed = frame;
  followed.resize(frame.size() + 50, 'x');
  for (const unsigned threads : {1, 2}) {
    for (const std::size_t piece :
         {std::size_t{1}, std::size_t{7}, std::size_t{1000}, frame.size()}) {
      Decompressor decompressor({.threads = threads});
      Bytes output(text.size());
      Transfer total;
      while (!total.done) {
        const ByteView rest = ByteView(followed).subspan(total.consumed);
        const Transfer step = decompressor.process(rest.first(std::min(piece, rest.size())),
                                                   std::span(output).subspan(total.produced));
        total = {total.consumed + step.consumed, total.produced + step.produced, step.done};
      }
      EXPECT_EQ(total.consumed, frame.size());
      EXPECT_EQ(output, text);
    }
  }
}

TEST(Streaming, FlushThenFinishGivesOneFrameAndThenRefusesInput) {
  const Bytes text = prose(100);
  Compressor compressor(small_blocks());
  Bytes frame(1000);
  const Transfer flushed = compressor.process(text, frame, Action::flush);
  const Transfer finished =
      compressor.process({}, std::span(frame).subspan(flushed.produced), Action::finish);
  EXPECT_TRUE(flushed.done && finished.done);
  frame.resize(flushed.produced + finished.produced);
  EXPECT_EQ(decompress(frame), text);
  ASSERT_EQ(list_frames(frame).size(), 1U);
  EXPECT_EQ(list_frames(frame)[0].header.block_size, 500U);
  EXPECT_THAT([&] { compressor.process(text, frame); }, fails_with("after the frame was finished"));
}

TEST(Streaming, EachFrameIsReportedOnce) {
  Bytes frames = compress(bytes_of("one"), small_blocks());
  const std::size_t first = frames.size();
  sink_into(frames)(compress(bytes_of("three"), small_blocks()));
  Decompressor decompressor;
  Bytes output(10);
  const Transfer one = decompressor.process(frames, output);
  const Transfer two = decompressor.process(ByteView(frames).subspan(first), output);
  EXPECT_TRUE(one.done && one.consumed == first && one.produced == 3);
  EXPECT_TRUE(two.done && two.consumed == frames.size() - first && two.produced == 5);
}

TEST(Streaming, AStreamMovesWithItsState) {
  Compressor first(small_blocks());
  Compressor second;
  first.process(bytes_of("kept"), {});
  Stream* const emptied = &first;
  second = std::move(first);
  Bytes frame(100);
  frame.resize(second.process({}, frame, Action::finish).produced);
  EXPECT_EQ(frame, compress(bytes_of("kept"), small_blocks()));
  EXPECT_THAT([&] { emptied->process({}, {}); }, fails_with("moved from"));
}

TEST(Threads, AnyNumberGivesTheSameBytes) {
  const Bytes text = prose(20000);
  const Bytes frame = compress(text, small_blocks());
  for (const unsigned threads : {0, 2, 3, 16}) {
    EXPECT_EQ(compress(text, small_blocks(threads)), frame);
    EXPECT_EQ(decompress(frame, {.threads = threads}), text);
  }
}

TEST(Threads, EveryCodecRunsBesideItself) {
  const Bytes text = prose(4000);
  for (const CodecInfo& info : codecs()) {
    const Bytes frame = compress(text, {.codec = Codec(info), .block_size = 1000, .threads = 3});
    EXPECT_EQ(decompress(frame, {.threads = 3}), text) << info.name;
  }
}

TEST(Threads, AllGoodBlocksComeBeforeAFaultAndNoneAfter) {
  const Bytes text = prose(5000);
  const Bytes frame = compress(text, small_blocks());
  std::vector<BlockInfo> blocks;
  list_frames(source_of(frame), {.on_block = [&](const FrameHeader&, const BlockInfo& block) {
                blocks.push_back(block);
              }});
  // In a record, and in a payload.
  for (const std::uint64_t place : {blocks[6].payload_offset - 1, blocks[6].payload_offset + 9}) {
    Bytes damaged = frame;
    damaged[place] ^= 4;
    for (const unsigned threads : {1, 4}) {
      Bytes output;
      EXPECT_THROW(decompress(source_of(damaged), sink_into(output), {.threads = threads}), Error);
      EXPECT_EQ(output, Bytes(text.begin(), text.begin() + 3000));

      Decompressor decompressor({.threads = threads});
      output.resize(text.size());
      EXPECT_EQ(decompressor.process(damaged, output, Action::finish).produced, 3000U);
      EXPECT_THROW(decompressor.process({}, output), Error);
    }
  }
}

TEST(Threads, AFailingSinkStopsTheWork) {
  Bytes frame;
  EXPECT_THAT([&] { compress(source_of(prose(20000)), sink_into(frame, 1000), small_blocks(4)); },
              fails_with("larger than 1000B"));
}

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

TEST(Levels, EachComesBackAndNoOtherExists) {
  const Bytes text = prose(2000);
  for (int level = kMinLevel; level <= kMaxLevel; ++level) {
    EXPECT_EQ(decompress(compress(text, {.codec = level_codec(level)})), text);
  }
  EXPECT_THAT([] { level_codec(0); }, fails_with("1 to 9"));
  EXPECT_THAT([] { level_codec(10); }, fails_with("1 to 9"));
}

TEST(CApi, OptionsTakeEffectOrExplainTheirRefusal) {
  const Bytes text = prose(2000);
  pmzip_options* options = pmzip_options_new();
  EXPECT_EQ(pmzip_options_set_level(options, 2), PMZIP_OK);
  EXPECT_EQ(pmzip_options_set_threads(options, 2), PMZIP_OK);
  EXPECT_EQ(pmzip_options_set_block_size(options, 0), PMZIP_ERROR_BAD_ARGUMENT);
  EXPECT_EQ(pmzip_options_set_codec(options, "zip"), PMZIP_ERROR_BAD_CODEC);
  EXPECT_THAT(pmzip_options_error(options), HasSubstr("lzw-pm"));

  Bytes output(pmzip_compress_bound(options, text.size()));
  std::size_t size = output.size();
  ASSERT_EQ(pmzip_encode_raw(options, text.data(), text.size(), output.data(), &size), PMZIP_OK);
  EXPECT_EQ(Bytes(output.data(), output.data() + size), encode_raw(level_codec(2), text));

  EXPECT_EQ(pmzip_options_set_memory_limit(options, 1), PMZIP_OK);
  EXPECT_STREQ(pmzip_options_error(options), "");
  EXPECT_EQ(pmzip_compress(options, text.data(), text.size(), output.data(), &size),
            PMZIP_ERROR_MEMORY_LIMIT);
  pmzip_options_free(options);
}

TEST(CApi, AStreamWritesWhatTheOneCallFunctionsRead) {
  const Bytes text = prose(2000);
  Bytes frame(3000);
  pmzip_stream* stream = nullptr;
  ASSERT_EQ(pmzip_compressor_new(nullptr, &stream), PMZIP_OK);
  pmzip_buffers buffers{text.data(), text.size(), frame.data(), frame.size()};
  int done = 0;
  EXPECT_EQ(pmzip_stream_process(stream, &buffers, 3, &done), PMZIP_ERROR_BAD_ARGUMENT);
  EXPECT_EQ(pmzip_stream_process(stream, &buffers, PMZIP_FINISH, &done), PMZIP_OK);
  EXPECT_EQ(done, 1);
  pmzip_stream_free(stream);
  frame.resize(frame.size() - buffers.output_size);
  EXPECT_EQ(frame, compress(text));

  std::uint64_t text_size = 0;
  ASSERT_EQ(pmzip_decompressed_size(frame.data(), frame.size(), &text_size), PMZIP_OK);
  Bytes output(text_size);
  std::size_t size = output.size();
  EXPECT_EQ(pmzip_decompress(nullptr, frame.data(), frame.size(), output.data(), &size), PMZIP_OK);
  EXPECT_EQ(output, text);
}

TEST(CApi, NullPointersAreErrorsAndEveryStatusHasAName) {
  std::size_t size = 1;
  EXPECT_EQ(pmzip_compress(nullptr, nullptr, 1, &size, &size), PMZIP_ERROR_BAD_ARGUMENT);
  EXPECT_EQ(pmzip_compress(nullptr, "", 0, nullptr, &size), PMZIP_ERROR_BAD_ARGUMENT);
  EXPECT_EQ(pmzip_compress(nullptr, "", 0, &size, nullptr), PMZIP_ERROR_BAD_ARGUMENT);
  EXPECT_EQ(pmzip_options_set_level(nullptr, 1), PMZIP_ERROR_BAD_ARGUMENT);
  EXPECT_EQ(pmzip_compressor_new(nullptr, nullptr), PMZIP_ERROR_BAD_ARGUMENT);
  EXPECT_EQ(pmzip_stream_process(nullptr, nullptr, PMZIP_RUN, nullptr), PMZIP_ERROR_BAD_ARGUMENT);
  EXPECT_EQ(pmzip_compress_bound(nullptr, SIZE_MAX), 0U);
  EXPECT_STREQ(pmzip_status_name(PMZIP_OK), "ok");
  EXPECT_STREQ(pmzip_status_name(PMZIP_ERROR_TRUNCATED), "truncated");
  EXPECT_STREQ(pmzip_status_name(-5), "unknown");
  EXPECT_THAT(pmzip_status_message(PMZIP_ERROR_TRUNCATED), HasSubstr("too soon"));
  EXPECT_EQ(pmzip_version(), version());
}

}  // namespace
}  // namespace pmzip
