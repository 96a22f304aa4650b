// The library on a system that runs short: each allocation and each thread start fails in turn.
// This is a program of its own because it replaces operator new.

#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

#include <atomic>
#include <cstdlib>
#include <fstream>
#include <new>
#include <optional>
#include <thread>

#include "pmzip/pmzip.h"
#include "pmzip/salvage.hpp"
#include "tests/library/samples.hpp"

namespace {

// Allocations are numbered across all threads, and those in this range fail.
std::atomic<std::int64_t> allocations = 0;
std::atomic<std::int64_t> first_to_fail = 0;
std::atomic<std::int64_t> last_to_fail = -1;

void* allocate(std::size_t bytes, std::size_t alignment) {
  const std::int64_t number = allocations++;
  void* block = nullptr;
  if ((number >= first_to_fail && number <= last_to_fail) ||
      posix_memalign(&block, alignment, bytes) != 0) {
    throw std::bad_alloc();
  }
  return block;
}

}  // namespace

void* operator new(std::size_t bytes) { return allocate(bytes, alignof(std::max_align_t)); }
void* operator new(std::size_t bytes, std::align_val_t alignment) {
  return allocate(bytes, static_cast<std::size_t>(alignment));
}
void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t) noexcept { std::free(block); }
void operator delete(void* block, std::align_val_t) noexcept { std::free(block); }
void operator delete(void* block, std::size_t, std::align_val_t) noexcept { std::free(block); }

namespace pmzip::test {
namespace {

constexpr std::int64_t kForGood = 1'000'000;

// Runs `work` while `count` allocations from the `first` on fail. Returns whether one did.
template <class Work>
bool run_short_of_memory(std::int64_t first, std::int64_t count, Work work) {
  first_to_fail = allocations + first;
  last_to_fail = first_to_fail + count - 1;
  work();
  last_to_fail = -1;
  return allocations > first_to_fail;
}

// One direction of the frame, whose source gives one block at a time.
class Direction {
 public:
  explicit Direction(bool compresses) : compresses_(compresses) {
    control_.set_input_wait([](std::chrono::milliseconds) { return true; });
    output_.reserve(text_.size());
  }

  // Returns false if it ran out of memory.
  bool run(unsigned threads) {
    options_.threads = threads;
    output_.clear();
    reads_ = offset_ = 0;
    try {
      if (compresses_) with_control::compress(source_, sink_, options_, control_);
      if (!compresses_) with_control::decompress(source_, sink_, {threads}, control_);
      return true;
    } catch (const std::bad_alloc&) {
      return false;
    }
  }

  const Bytes& output() const { return output_; }
  const Bytes& expected() const { return compresses_ ? frame_ : text_; }
  // The output for all the blocks before the one that was read last.
  std::size_t owed() const { return reads_ < 2 ? 0 : end_of_block(reads_ - 2, compresses_); }

  std::function<void(std::size_t)> before_read = [](std::size_t) {};

 private:
  std::size_t end_of_block(std::size_t block, bool in_frame) const {
    if (block >= blocks_.size()) return in_frame ? frame_.size() : text_.size();
    return in_frame ? end_of(blocks_[block]) : (block + 1) * options_.block_size;
  }

  std::size_t read(std::span<std::uint8_t> space) {
    before_read(reads_);
    const std::size_t count = end_of_block(reads_++, !compresses_) - offset_;
    std::copy_n((compresses_ ? text_ : frame_).data() + offset_, count, space.data());
    offset_ += count;
    return count;
  }

  bool compresses_;
  CompressOptions options_ = small_blocks();
  Bytes text_ = prose(3000);
  Bytes frame_ = compress(text_, options_);
  std::vector<BlockInfo> blocks_ = blocks_of(frame_);
  Control control_;
  Bytes output_;
  std::size_t reads_ = 0;
  std::size_t offset_ = 0;
  Source source_ = [this](std::span<std::uint8_t> space) { return read(space); };
  Sink sink_ = sink_into(output_);
};

TEST(Shortage, AFailedAllocationIsSurvivedOrComesAfterTheBlocksBeforeIt) {
  for (const bool compresses : {true, false}) {
    for (const unsigned threads : {1, 3}) {
      Direction direction(compresses);
      int survived = 0;
      int failed = 0;
      bool whole = false;
      for (int turn = 0; run_short_of_memory(turn, 1, [&] { whole = direction.run(threads); });
           ++turn) {
        SCOPED_TRACE(testing::Message() << compresses << ' ' << threads << ' ' << turn);
        ++(whole ? survived : failed);
        ASSERT_GE(direction.output().size(),
                  whole ? direction.expected().size() : direction.owed());
        ASSERT_EQ(direction.output(), slice(direction.expected(), 0, direction.output().size()));
      }
      EXPECT_TRUE(whole);
      EXPECT_GT(failed, 5);
      // What fails on a worker is done again.
      if (threads > 1) {
        EXPECT_GT(survived, 10);
      }
    }
  }
}

TEST(Shortage, MemoryThatIsGoneForGoodEndsTheWorkCleanly) {
  for (const bool compresses : {true, false}) {
    Direction direction(compresses);
    int turn = 0;
    for (; run_short_of_memory(turn, kForGood, [&] { direction.run(3); }); ++turn) {
      ASSERT_EQ(direction.output(), slice(direction.expected(), 0, direction.output().size()));
    }
    EXPECT_GT(turn, 20);
  }
}

TEST(Shortage, TheCInterfaceAndSalvageReportIt) {
  const Bytes text = prose(600);
  const Bytes frame = compress(text, small_blocks());
  Bytes output(text.size());
  pmzip_status status = PMZIP_OK;
  const auto unpack = [&] {
    std::size_t size = output.size();
    status = pmzip_decompress(nullptr, frame.data(), frame.size(), output.data(), &size);
  };
  for (int turn = 0; run_short_of_memory(turn, kForGood, unpack); ++turn) {
    ASSERT_EQ(status, PMZIP_ERROR_OUT_OF_MEMORY);
  }
  EXPECT_EQ(output, text);

  const Source headless = source_of(ByteView(frame).subspan(12));
  const auto save = [&] {
    output.clear();
    try {
      salvage(Source(headless), sink_into(output), {});
    } catch (const std::bad_alloc&) {
      output.clear();
    }
  };
  for (int turn = 0; run_short_of_memory(turn, 1, save); turn += 3) {
    ASSERT_TRUE(std::ranges::equal(output, ByteView(text).last(output.size())) ||
                std::ranges::equal(output, ByteView(text).first(output.size())));
  }
  EXPECT_EQ(output, text);
}

// No thread can start while this lives, since its stack would not fit the address space.
class NoMoreThreads {
 public:
  NoMoreThreads() {
    pthread_getattr_default_np(&usual_);
    pthread_attr_t huge;
    pthread_attr_init(&huge);
    pthread_attr_setstacksize(&huge, SIZE_MAX / 4 + 1);
    pthread_setattr_default_np(&huge);
  }
  NoMoreThreads(const NoMoreThreads&) = delete;
  NoMoreThreads& operator=(const NoMoreThreads&) = delete;
  ~NoMoreThreads() { pthread_setattr_default_np(&usual_); }

 private:
  pthread_attr_t usual_{};
};

TEST(Shortage, WorkIsDoneOnTheThreadsThatCanBeStarted) {
  for (const bool compresses : {true, false}) {
    // A thread is started for a block that finds none free.
    for (std::size_t blocks = 0; blocks < 4; ++blocks) {
      Direction direction(compresses);
      std::optional<NoMoreThreads> shortage;
      direction.before_read = [&](std::size_t reads) {
        if (reads == blocks) shortage.emplace();
      };
      EXPECT_TRUE(direction.run(4));
      EXPECT_EQ(direction.output(), direction.expected());
      EXPECT_THROW(std::thread([] {}).join(), std::system_error);
    }
  }
}

std::uint64_t address_space_in_use() {
  std::uint64_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  return pages * sysconf(_SC_PAGESIZE);
}

// Runs `work` in a process that may map `room` more bytes, as under `ulimit -v`.
void expect_success_within(std::uint64_t room, const std::function<bool()>& work) {
  const auto limited = [&] {
    const rlim_t most = address_space_in_use() + room;
    const rlimit limit{most, most};
    _exit(setrlimit(RLIMIT_AS, &limit) == 0 && work() ? 0 : 1);
  };
  EXPECT_EXIT(limited(), testing::ExitedWithCode(0), "") << room / kMiB << " MiB";
}

// Slow, since a sanitizer needs more address space than any such limit.
TEST(SlowShortage, AnyNumberOfThreadsWorksInTheAddressSpaceThatOneIsSaidToNeed) {
  // A new process has no heaps left over from the threads of other tests.
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  const Bytes text(3 * kMiB, 'a');
  const CompressOptions options{Codec::parse("ppmii:memory=100"), kMiB, 3};
  const Bytes frame = compress(text, {options.codec, kMiB});
  const FrameHeader header{options.codec, kMiB};
  // Large blocks are mapped with 2 MiB to spare, and then trimmed to a huge page.
  for (const std::uint64_t spare : {2, 40, 80, 140, 260}) {
    expect_success_within(compression_memory(header) + spare * kMiB, [&] {
      std::size_t size = 0;
      decompress(source_of(frame), [&](ByteView piece) { size += piece.size(); }, {.threads = 3});
      return size == text.size() && compress(text, options) == frame;
    });
  }
}

// Time is not measured here. What made the C call slow was a buffer for a whole block.
TEST(SlowShortage, AShortTextNeedsNoRoomForAWholeBlock) {
  const Bytes text = prose(200);
  expect_success_within(4 * kMiB, [&] {
    pmzip_options* const options = pmzip_options_new();
    pmzip_options_set_block_size(options, kGiB);
    Bytes frame(300);
    std::size_t size = frame.size();
    const pmzip_status status =
        pmzip_compress(options, text.data(), text.size(), frame.data(), &size);
    pmzip_options_free(options);
    compress(source_of(text), [](ByteView) {}, {.block_size = kGiB});
    return status == PMZIP_OK;
  });
}

}  // namespace
}  // namespace pmzip::test
