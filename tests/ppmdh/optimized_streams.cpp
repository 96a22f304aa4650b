// The streaming calls of pmzip/ppmdh.hpp, and the 7z encoder's bytes that wait for a carry.

#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "conformance/differential.hpp"
#include "conformance/sample_text.hpp"
#include "optimized/coders/sevenzip_coder_buffers.hpp"
#include "optimized/support/gates.hpp"
#include "optimized/support/tuning.hpp"
#include "pmzip/ppmdh.hpp"
#include "tests/support/pieces.hpp"

namespace pmzip::conformance {
namespace {

using optimized::tuning::kTextPiece;
using test::in_pieces;

Bytes streamed(const Codec& codec, ByteView text) {
  Bytes stream;
  encode_ppmdh(codec, in_pieces(text, 1000), sink_into(stream));
  return stream;
}

// Unlike that of a raw call, this verdict has the text that came before its error.
Verdict delivered(const Codec& codec, ByteView stream, std::uint64_t size,
                  std::uint64_t memory_limit = UINT64_MAX) {
  Verdict verdict;
  try {
    decode_ppmdh(codec, in_pieces(stream, 7), size, sink_into(verdict.text), memory_limit);
  } catch (const Error& error) {
    verdict.error = error.code();
  }
  return verdict;
}

class PpmdhStreaming : public testing::TestWithParam<std::string> {
 protected:
  static Codec with_coder(const std::string& settings) {
    return Codec::parse("ppmdh:" + settings + ",coder=" + GetParam());
  }
};

INSTANTIATE_TEST_SUITE_P(, PpmdhStreaming, testing::Values("7z", "carryless"),
                         [](const auto& row) { return "with_" + row.param; });

// Noise makes the stream longer than its buffer too.
TEST_P(PpmdhStreaming, GivesTheRawStreamWhereverTheTextEndsInItsBuffer) {
  const Codec codec = with_coder("order=2,memory=64KiB");
  for (const std::size_t size : {std::size_t{0}, kTextPiece - 1, kTextPiece, kTextPiece + 1}) {
    const Bytes text =
        sample_text(size == kTextPiece + 1 ? TextKind::random : TextKind::prose, size);
    const Bytes stream = streamed(codec, text);
    EXPECT_TRUE(stream == encode_raw(Engine::optimized, codec, text)) << size;
    EXPECT_TRUE(delivered(codec, stream, size) == Verdict{text}) << size;
  }
}

// The encoder does not know the text's size and takes all of the memory; the decoder takes less.
TEST_P(PpmdhStreaming, TheLargestArenaGivesTheSameBitsAsAFittedOne) {
  const Codec codec = with_coder("memory=1GiB");
  const Bytes text = sample_text(TextKind::prose, kTextPiece + 1);
  EXPECT_TRUE(delivered(codec, streamed(codec, text), text.size(), 100 * kMiB) == Verdict{text});
}

TEST_P(PpmdhStreaming, TheBytesBeforeAFaultAreDelivered) {
  const Codec codec = with_coder("order=4");
  const Bytes text = sample_text(TextKind::random, 500);
  Bytes stream = streamed(codec, text);
  const Verdict cut = delivered(codec, ByteView(stream).first(stream.size() - 100), text.size());
  EXPECT_EQ(cut.error, ErrorCode::truncated);
  ASSERT_GE(cut.text.size(), text.size() - 100);
  EXPECT_EQ(cut.text, Bytes(text.begin(), text.begin() + cut.text.size()));

  ++stream.back();
  EXPECT_TRUE(delivered(codec, stream, text.size()) == (Verdict{text, ErrorCode::bad_ending}));
  stream.push_back(0);
  EXPECT_TRUE(delivered(codec, stream, text.size()) == (Verdict{text, ErrorCode::trailing_data}));
}

TEST_P(PpmdhStreaming, TheMemoryLimitCoversTheArenaThatTheTextCanFill) {
  const Codec codec = with_coder("memory=16");
  const Bytes stream = streamed(codec, bytes_of("short"));
  EXPECT_EQ(delivered(codec, stream, 5, 200 * kKiB).error, std::nullopt);
  EXPECT_EQ(delivered(codec, stream, 5, 10 * kKiB).error, ErrorCode::memory_limit);
  EXPECT_EQ(delivered(codec, stream, UINT64_MAX, 16 * kMiB).error, ErrorCode::memory_limit);
  const Verdict endless = delivered(codec, stream, UINT64_MAX, 19 * kMiB);
  EXPECT_TRUE(endless.error == ErrorCode::truncated || endless.error == ErrorCode::bad_escape);
}

TEST(PpmdhStreamingCalls, AWrongSizeMeetsTheEndMarker) {
  const Codec codec = Codec::parse("ppmdh:coder=carryless");
  const Bytes text = sample_text(TextKind::prose, 100);
  const Bytes stream = streamed(codec, text);
  EXPECT_TRUE(delivered(codec, stream, 101) == (Verdict{text, ErrorCode::bad_escape}));
  EXPECT_TRUE(delivered(codec, stream, 99) ==
              (Verdict{Bytes(text.begin(), text.end() - 1), ErrorCode::trailing_data}));
}

TEST(PpmdhStreamingCalls, TakeNoOtherCodec) {
  const Codec other = Codec::parse("ppmii");
  EXPECT_EQ(verdict_of([&] { return streamed(other, {}); }).error, ErrorCode::bad_codec);
  EXPECT_EQ(delivered(other, {}, 0).error, ErrorCode::bad_codec);
}

// Decodes choices from `stream` and encodes them again, which gives all but its last few bytes.
Bytes recoded(ByteView stream, std::size_t buffer_hint) {
  constexpr std::uint32_t kScale = 251;
  Bytes again;
  optimized::sevenzip::Input input(in_pieces(stream, stream.size()), stream.size() + 1);
  optimized::sevenzip::Output output(sink_into(again), buffer_hint);
  while (input.bytes_at_hand() > 2) {
    if (output.coder.next >= output.limit()) output.drain();
    input.coder.require_value_below(input.coder.divide(kScale));
    const std::uint32_t value = input.coder.value();
    input.coder.take(value, 1);
    output.coder.divide(kScale);
    output.coder.take(value, 1);
  }
  output.finish();
  return again;
}

// An encoder nears its stream from below. So where the stream has a run of zeros, it writes FF
// bytes until a carry comes. Where the stream has a run of FF bytes, none comes.
TEST(SevenzipOutput, HoldsBackRunsOfAnyLengthForACarry) {
  for (const std::size_t length : {1, 3, 4, 5, 9, 256, 257, 3000}) {
    for (const std::uint8_t filler : Bytes{0x00, 0xFF}) {
      Bytes stream{0, 0x12, 0x34, 0x56, 0x78, 0x9A};
      stream.insert(stream.end(), length, filler);
      stream.insert(stream.end(), 16, 0x55);
      for (const std::size_t buffer_hint : {0, 100, 100'000}) {
        optimized::forget_passed_gates();
        const Bytes again = recoded(stream, buffer_hint);
        const std::size_t sure = stream.size() - 8;
        ASSERT_GE(again.size(), sure);
        EXPECT_TRUE(std::equal(again.data(), again.data() + sure, stream.data())) << length;
        if (length >= 256 && buffer_hint <= 100) {
          EXPECT_EQ(has_passed(optimized::Gate::sevenzip_far_carry), filler == 0) << length;
        }
      }
    }
  }
}

TEST(SevenzipOutput, BothEnginesWriteATextWithALongCarryAlike) {
  const Codec codec = Codec::parse("ppmdh:order=2");
  Bytes stream = streamed(codec, sample_text(TextKind::prose, 1000));
  stream.insert(stream.end() - 20, 40, 0);
  const Bytes text = delivered(codec, stream, 5000).text;
  const Bytes zeros(40, 0);
  const Bytes again = streamed(codec, text);
  EXPECT_FALSE(std::ranges::search(again, zeros).empty());
  EXPECT_EQ(compare_encoders(codec, text), "");
}

}  // namespace
}  // namespace pmzip::conformance
