// Progress and cancelling.

#include <thread>

#include "pmzip/salvage.hpp"
#include "tests/library/samples.hpp"

namespace pmzip::test {
namespace {

// One block is several checkpoints long.
constexpr std::size_t kLongBlock = 100 * kKiB;

// Each kind of work that takes a control, on a text of two long blocks.
struct Work {
  std::string name;
  std::function<void(const Control&)> run;
  std::uint64_t input_size;
  std::uint64_t output_size;
};

std::vector<Work> every_kind_of_work() {
  static const Bytes text = sample_text(conformance::TextKind::repetitive, 2 * kLongBlock);
  static const Codec lzw = Codec::parse("lzw");
  static const Codec ppmii = Codec::parse("ppmii:order=2,memory=1");
  static const Bytes frame = joined({compress(text, {lzw, kLongBlock}), Bytes(3)});
  static const Bytes raw = encode_raw(lzw, text);
  static const Bytes zip = [] {
    Bytes stream;
    encode_zip98(ppmii, source_of(text), sink_into(stream));
    return stream;
  }();
  static const Sink discard = [](ByteView) {};
  std::vector<Work> all{
      {"encode_raw", [](auto& c) { with_control::encode_raw(lzw, text, c); }, text.size(),
       raw.size()},
      {"decode_raw", [](auto& c) { with_control::decode_raw(lzw, raw, text.size(), c); },
       raw.size(), text.size()},
      {"encode_zip98",
       [](auto& c) { with_control::encode_zip98(ppmii, source_of(text), discard, c); }, text.size(),
       zip.size()},
      {"decode_zip98",
       [](auto& c) { with_control::decode_zip98(source_of(zip), discard, kNoLimit, c); },
       zip.size(), text.size()},
      {"salvage", [](auto& c) { salvage(source_of(frame), discard, {}, {}, c); }, frame.size(),
       text.size()},
  };
  for (const unsigned threads : {1, 2}) {
    all.push_back(
        {"compress",
         [=](auto& c) {
           with_control::compress(source_of(text), discard, {lzw, kLongBlock, threads}, c);
         },
         text.size(), frame.size() - 3});
    all.push_back(
        {"decompress",
         [=](auto& c) { with_control::decompress(source_of(frame), discard, {threads}, c); },
         frame.size(), text.size()});
  }
  return all;
}

TEST(Threads, ProgressRisesToTheTotalsAndIsToldOnTheCallersThread) {
  // One control for all, since each piece of work starts from zero.
  Control control;
  for (const Work& work : every_kind_of_work()) {
    SCOPED_TRACE(work.name);
    Progress last;
    int reports = 0;
    control.set_listener([&, caller = std::this_thread::get_id()](const Progress& now) {
      EXPECT_EQ(std::this_thread::get_id(), caller);
      EXPECT_TRUE(now.input >= last.input && now.output >= last.output);
      EXPECT_TRUE(now.input >= now.finished_input && now.output >= now.finished_output);
      last = now;
      ++reports;
    });
    work.run(control);
    EXPECT_GE(reports, 3);
    EXPECT_TRUE(last.input == work.input_size && last.finished_input == work.input_size);
    EXPECT_TRUE(last.output == work.output_size && last.finished_output == work.output_size);
  }
}

TEST(Threads, EveryKindOfWorkCanBeCancelledAndThatIsNoDamage) {
  for (const Work& work : every_kind_of_work()) {
    SCOPED_TRACE(work.name);
    Control control;
    control.set_listener([&](const Progress&) { std::thread([&] { control.cancel(); }).join(); });
    for (int round = 0; round < 2; ++round) {
      EXPECT_THAT([&] { work.run(control); },
                  ThrowsMessage<Error>("cancelled: the work was cancelled"));
      EXPECT_LT(control.progress().finished_output, work.output_size);
    }
    EXPECT_EQ(control.progress().input, 0U);
  }
}

TEST(Control, WorkStopsWithinABlockInBothDirections) {
  const Bytes text = sample_text(conformance::TextKind::repetitive, kLongBlock);
  const CompressOptions options{Codec::parse("lzw")};
  const Bytes frame = compress(text, options);
  Control control;
  control.set_listener([](const Progress& now) {
    if (now.input != now.finished_input) throw std::domain_error("enough");
  });
  Bytes room(text.size());
  with_control::Compressor compressor(options, control);
  EXPECT_THROW(compressor.process(text, room, Action::finish), std::domain_error);
  EXPECT_THAT(control.progress().input, testing::AllOf(testing::Gt(0U), testing::Lt(40 * kKiB)));
  with_control::Decompressor decompressor({}, control);
  EXPECT_THROW(decompressor.process(frame, room), std::domain_error);
  EXPECT_THAT(control.progress().output, testing::AllOf(testing::Gt(0U), testing::Lt(40 * kKiB)));
}

// The block would take seconds. It is the progress that shows that it was not finished.
TEST(Threads, DestroyingABusyCompressorStopsItsBlock) {
  const Bytes text(16 * kMiB, 'a');
  const Control control;
  {
    with_control::Compressor compressor({Codec::parse("blend:effort=1"), text.size(), 2}, control);
    ASSERT_EQ(compressor.process(text, {}).consumed, text.size());
    while (control.progress().input == 0) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    EXPECT_TRUE(compressor.is_busy());
  }
  EXPECT_LT(control.progress().input, text.size() / 2);
}

// Without workers, every full block is written by the call that brought its text.
TEST(Limits, MemoryForThreadsLowersTheirNumberAndRefusesNothing) {
  const Bytes text = prose(1500);
  const Bytes frame = compress(text, small_blocks());
  Control control;
  control.set_thread_memory(1);
  with_control::Compressor compressor(small_blocks(4), control);
  Bytes room(frame.size());
  EXPECT_EQ(compressor.process(text, room).produced, end_of(blocks_of(frame).back()));
  EXPECT_FALSE(compressor.is_busy());
}

}  // namespace
}  // namespace pmzip::test
