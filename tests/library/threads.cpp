// Work on several threads gives what one thread gives, and as soon.

#include <thread>
#include <utility>

#include "library/idle_guess.hpp"
#include "pmzip/control.hpp"
#include "tests/library/samples.hpp"

namespace pmzip::test {
namespace {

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
  const std::vector<BlockInfo> blocks = blocks_of(frame);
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

TEST(Threads, AllGoodBlocksComeBeforeTheSourcesError) {
  const Bytes text = prose(2000);
  const Bytes frame = compress(text, small_blocks());
  const Source inner = source_of(ByteView(frame).first(end_of(blocks_of(frame).back())));
  const auto failing = [&](std::span<std::uint8_t> space) {
    const std::size_t count = inner(space);
    return count != 0 ? count : throw std::domain_error("the disk is gone");
  };
  Control control;
  control.set_input_wait([](std::chrono::milliseconds) { return true; });
  Bytes output;
  EXPECT_THROW(with_control::decompress(failing, sink_into(output), {.threads = 4}, control),
               std::domain_error);
  EXPECT_EQ(output, text);
}

// Gives `input`, and notes how much output there is when it is first asked for more. That is when
// a pipe would block.
Source idle_after(ByteView input, const Bytes& output, std::size_t& seen) {
  return [&, inner = source_of(input)](std::span<std::uint8_t> space) {
    const std::size_t count = inner(space);
    if (count == 0) seen = output.size();
    return count;
  };
}

// Whether the full blocks had been written by then, in both directions. Each takes a worker far
// longer than the caller needs to come back to the source.
bool writes_before_it_blocks(const Control& control) {
  const CompressOptions options{Codec::parse("blend:effort=1"), 20'000, 3};
  const Bytes text = prose(2 * options.block_size + 100);
  std::size_t packed = 0;
  Bytes frame;
  with_control::compress(idle_after(text, frame, packed), sink_into(frame), options, control);
  const std::size_t two_blocks = end_of(blocks_of(frame).at(1));

  std::size_t unpacked = 0;
  Bytes output;
  const Source cut = idle_after(ByteView(frame).first(two_blocks), output, unpacked);
  EXPECT_THAT([&] { with_control::decompress(cut, sink_into(output), {.threads = 3}, control); },
              fails_with("truncated"));
  return packed == two_blocks && unpacked == 2 * options.block_size;
}

TEST(Threads, FinishedBlocksAreWrittenWhileASourceSaysThatItIsIdle) {
  int waits = 0;
  Control control;
  control.set_input_wait([&](std::chrono::milliseconds patience) {
    ++waits;
    std::this_thread::sleep_for(patience);
    return false;
  });
  for (int tries = 0; tries < 20 && waits == 0; ++tries) {
    EXPECT_TRUE(writes_before_it_blocks(control));
  }
  EXPECT_GT(waits, 0);
}

// The waits last as long as the source has blocked, and a little more. So on a busy machine, the
// source has to block for longer first.
TEST(Threads, FinishedBlocksAreWrittenAfterAShortRead) {
  const CompressOptions options{Codec::parse("blend:effort=1"), 20'000, 3};
  const Bytes text = prose(options.block_size + 100);
  std::size_t packed = 0;
  Bytes frame;
  for (int seconds = 0; seconds < 8 && packed < 100; ++seconds) {
    frame.clear();
    const Source source = idle_after(text, frame, packed);
    const auto slow_at_first = [&, delay = seconds](std::span<std::uint8_t> space) mutable {
      std::this_thread::sleep_for(std::chrono::seconds(std::exchange(delay, 0)));
      return source(space);
    };
    compress(slow_at_first, sink_into(frame), options);
  }
  EXPECT_EQ(packed, end_of(blocks_of(frame).front()));
}

TEST(IdleGuess, WaitsAreHeldToTheTimeThatTheSourceHasBlocked) {
  using library::IdleGuess;
  using namespace std::chrono_literals;
  IdleGuess guess;
  guess.note_read(false, 1ms);
  EXPECT_EQ(guess.patience(), 0s);
  guess.note_read(true, 1ms);
  EXPECT_EQ(guess.patience(), IdleGuess::kAllowance);
  guess.note_wait(1s);
  guess.note_read(true, 1ms);
  EXPECT_EQ(guess.patience(), 0s);
  guess.note_read(false, 3s);
  EXPECT_EQ(guess.patience(), 3s);
}

}  // namespace
}  // namespace pmzip::test
