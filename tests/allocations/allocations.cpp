// A model's stated memory against what it allocates, touched or not. The resident peak of
// tests/library/memory.cpp is too coarse to show that one table was left out.

#include <malloc.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <new>

#include "conformance/sample_text.hpp"
#include "optimized/engine.hpp"
#include "optimized/support/zeroed_array.hpp"
#include "pmzip/pmzip.hpp"
#include "tests/support/each_codec.hpp"

namespace {

thread_local std::int64_t held = 0;
thread_local std::int64_t peak = 0;

void note_peak() { peak = std::max(peak, held); }

void* take(std::size_t bytes, std::size_t alignment) {
  void* block = nullptr;
  if (posix_memalign(&block, alignment, bytes) != 0) throw std::bad_alloc();
  held += static_cast<std::int64_t>(malloc_usable_size(block));
  note_peak();
  return block;
}

void give_back(void* block) {
  held -= static_cast<std::int64_t>(malloc_usable_size(block));
  std::free(block);
}

}  // namespace

void* operator new(std::size_t bytes) { return take(bytes, alignof(std::max_align_t)); }
void* operator new(std::size_t bytes, std::align_val_t alignment) {
  return take(bytes, static_cast<std::size_t>(alignment));
}
void operator delete(void* block) noexcept { give_back(block); }
void operator delete(void* block, std::size_t) noexcept { give_back(block); }
void operator delete(void* block, std::align_val_t) noexcept { give_back(block); }
void operator delete(void* block, std::size_t, std::align_val_t) noexcept { give_back(block); }

extern "C" long mmap(void* at, std::size_t bytes, int access, int flags, int file, off_t offset) {
  held += static_cast<std::int64_t>(bytes);
  return syscall(SYS_mmap, at, bytes, access, flags, file, offset);
}
extern "C" long munmap(void* at, std::size_t bytes) {
  held -= static_cast<std::int64_t>(bytes);
  return syscall(SYS_munmap, at, bytes);
}
// A mapping is made too large and then trimmed to its alignment, so it counts from here on.
extern "C" long madvise(void* at, std::size_t bytes, int advice) {
  note_peak();
  return syscall(SYS_madvise, at, bytes, advice);
}

namespace pmzip::conformance {
namespace {

template <class Work>
std::uint64_t peak_of(Work work) {
  const std::int64_t before = peak = held;
  work();
  return peak - before;
}

// The greater of the two directions, without the stream and the text.
std::uint64_t peak_on(const Codec& codec, const Bytes& text) {
  const std::size_t size = text.size();
  Bytes stream;
  Bytes decoded(size + optimized::kTextSlack);
  const std::uint64_t encoding = peak_of([&] { stream = optimized::encode(codec, text); });
  const std::uint64_t decoding = peak_of([&] {
    optimized::decode(codec, stream, {decoded.data(), size});
  });
  return std::max(encoding - stream.capacity(), decoding);
}

std::uint64_t model_peak(const Codec& codec, std::size_t size) {
  if (codec.name() != "pick") return peak_on(codec, Bytes(size, 'a'));
  // Its figure must cover each model that it can choose. Digits lead to the larger blend, and
  // letters to ppmvc2 if everything is tolerated.
  std::vector<std::uint64_t> values(codec.values().begin(), codec.values().end());
  const auto settings = codec.info().settings;
  values[std::ranges::find(settings, "tolerance", &SettingInfo::key) - settings.begin()] = 100;
  return std::max({peak_on(codec, Bytes(size, 'a')), peak_on(codec, Bytes(size, '1')),
                   peak_on(Codec(codec.info(), values), Bytes(size, 'a'))});
}

// The allocator's rounding and the small objects, for which the frame allows.
constexpr std::uint64_t kUncounted = 16 * kKiB;

void expect_true_statement(const Codec& codec, std::size_t size) {
  constexpr std::uint64_t kSpare = 128 * kKiB;
  SCOPED_TRACE(codec.to_string() + " for " + std::to_string(size) + " bytes");
  const std::uint64_t stated = optimized::model_memory(codec, size);
  const std::uint64_t allocated = model_peak(codec, size);
  EXPECT_LE(allocated, stated + kUncounted);
  // These two enlarge their tables as the text's variety demands, and this text has none.
  if (codec.name() != "ppmc" && codec.name() != "vlppm") {
    EXPECT_LE(stated, allocated + kSpare);
  }
}

PMZIP_FOR_EACH_CODEC(SlowAllocations);

TEST_P(SlowAllocations, TheStatedMemoryIsWhatTheModelAllocates) {
  Random random(1);
  for (const Codec& codec : {Codec(info()), tiny_codec(info()), generate_codec(info(), random),
                             generate_codec(info(), random)}) {
    for (const std::size_t size : {300, 20'000, 300'000}) expect_true_statement(codec, size);
  }
}

// A model that starts afresh thousands of times must reuse its room each time.
TEST_P(SlowAllocations, ForgettingLeavesNothingBehind) {
  const Codec codec = tiny_codec(info());
  for (const TextKind kind : kTextKinds) {
    const Bytes text = sample_text(kind, 200'000);
    const std::uint64_t allowed = optimized::model_memory(codec, text.size()) + kUncounted;
    Bytes stream;
    Bytes decoded(text.size() + optimized::kTextSlack);
    const std::uint64_t encoding = peak_of([&] { stream = optimized::encode(codec, text); });
    // While the stream grows, it is held twice.
    EXPECT_LE(encoding, allowed + 2 * stream.capacity());
    EXPECT_LE(peak_of([&] {
                optimized::decode(codec, stream, {decoded.data(), text.size()});
              }),
              allowed);
  }
}

// Only this thread's allocations are counted, so they show where the blocks are coded.
TEST(SlowFrameAllocations, TheModelsAreOnWorkersJustWhenThreadsAreAskedFor) {
  const Bytes text = sample_text(TextKind::prose, 40'000);
  for (const unsigned threads : {1, 2}) {
    const CompressOptions options{Codec::parse("blend"), text.size() / 2, threads};
    const std::uint64_t half_a_model =
        optimized::model_memory(options.codec, options.block_size) / 2;
    Bytes frame;
    EXPECT_EQ(peak_of([&] { frame = compress(text, options); }) < half_a_model, threads > 1);
    EXPECT_EQ(peak_of([&] { decompress(frame, {.threads = threads}); }) < half_a_model,
              threads > 1);
  }
}

TEST(ZeroedArrays, TheFootprintCoversTheBlock) {
  for (const std::size_t bytes : {0UL, 1UL, 1000UL, kMiB - 1, kMiB, 2 * kMiB, 2 * kMiB + 1}) {
    EXPECT_GE(optimized::zeroed_footprint(bytes), bytes);
    EXPECT_LE(optimized::zeroed_footprint(bytes), 2 * bytes + 64);
  }
}

TEST(SlowAllocationsByOrder, TheStatedMemoryIsWhatTheModelAllocates) {
  for (const char* name : {"lz77-pm:order=0", "lz77-pm:order=2", "lzw-pm:order=1", "lzw-pm:order=3",
                           "lzfg-pm:order=0", "lzfg-pm:order=2", "lzfg-pm:order=3"}) {
    for (const std::size_t size : {20'000, 300'000})
      expect_true_statement(Codec::parse(name), size);
  }
}

}  // namespace
}  // namespace pmzip::conformance
