// Compressor and Decompressor: pieces, flushes, the ends of frames and idle input.

#include <thread>

#include "pmzip/control.hpp"
#include "tests/library/samples.hpp"

namespace pmzip::test {
namespace {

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

TEST(Streaming, PaddingIsTakenAfterTheEndIsReportedAndIsNoEndItself) {
  const Bytes frame = compress(bytes_of("one"), small_blocks());
  const Bytes padded = joined({frame, Bytes(9)});
  Decompressor decompressor;
  Bytes output(10);
  const Transfer first = decompressor.process(padded, output);
  EXPECT_TRUE(first.done && first.consumed == frame.size());
  const Transfer padding = decompressor.process(Bytes(9), output);
  EXPECT_TRUE(!padding.done && padding.consumed == 9);
  const Transfer second = decompressor.process(joined({Bytes(2), padded}), output);
  EXPECT_TRUE(second.done && second.consumed == 2 + frame.size() && second.produced == 3);
  EXPECT_TRUE(decompressor.process(Bytes(9), output, Action::finish).done);
}

TEST(Streaming, ASingleFrameEndsTheWorkWhateverFollows) {
  const Bytes text = prose(2000);
  const Bytes frame = compress(text, small_blocks());
  Control control;
  control.set_single_frame(true);
  for (const Bytes& rest : {Bytes(), Bytes(5), Bytes(5, 'x'), frame}) {
    const Bytes file = joined({frame, rest});
    Bytes output;
    with_control::decompress(source_of(file), sink_into(output), {.threads = 2}, control);
    EXPECT_EQ(output, text);
    EXPECT_EQ(control.progress().finished_input, frame.size());

    with_control::Decompressor decompressor({.threads = 2}, control);
    const Transfer transfer = decompressor.process(file, output, Action::finish);
    EXPECT_TRUE(transfer.done && transfer.consumed == frame.size());
  }
}

// Gives `stream` all of `input`, and then only takes what it finishes.
Bytes output_while_idle(Stream& stream, ByteView input) {
  Bytes output;
  Bytes room(70);
  while (!input.empty()) {
    const Transfer transfer = stream.process(input, room);
    input = input.subspan(transfer.consumed);
    sink_into(output)(ByteView(room).first(transfer.produced));
  }
  for (; stream.is_busy(); std::this_thread::yield()) {
    sink_into(output)(ByteView(room).first(stream.take_finished(room)));
  }
  return output;
}

TEST(Streaming, FinishedBlocksCanBeTakenWithoutEndingTheOpenOne) {
  const Bytes text = prose(1700);
  const Bytes frame = compress(text, small_blocks());
  const std::size_t three_blocks = end_of(blocks_of(frame).at(2));
  for (const unsigned threads : {1, 3}) {
    Compressor compressor(small_blocks(threads));
    EXPECT_EQ(output_while_idle(compressor, text), slice(frame, 0, three_blocks));
    Decompressor decompressor({.threads = threads});
    EXPECT_EQ(output_while_idle(decompressor, slice(frame, 0, three_blocks + 30)),
              slice(text, 0, 1500));
  }
}

TEST(Streaming, ACallerWithIdleInputLearnsOfDamage) {
  Bytes frame = compress(prose(1700), small_blocks());
  const BlockInfo last = blocks_of(frame).at(2);
  frame[last.payload_offset] ^= 1;
  Decompressor decompressor({.threads = 3});
  EXPECT_THAT([&] { output_while_idle(decompressor, slice(frame, 0, end_of(last))); },
              fails_with("damaged in block 3"));
}

TEST(Streaming, ABlocksBufferGrowsWithoutChangingTheFrame) {
  const Bytes text = prose(9000);
  const CompressOptions options{.codec = Codec::parse("lzw"), .block_size = 4000};
  Bytes frame;
  compress(in_pieces(text, 3), sink_into(frame), options);
  EXPECT_EQ(frame, compress(text, options));
}

}  // namespace
}  // namespace pmzip::test
