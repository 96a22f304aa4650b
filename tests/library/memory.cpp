// What the library says that it needs, against the peak of a process that does the work.

#include <malloc.h>

#include <fstream>

#include "conformance/sample_text.hpp"
#include "pmzip/pmzip.hpp"
#include "tests/support/each_codec.hpp"

namespace pmzip {
namespace {

using conformance::TextKind;

std::uint64_t status_bytes(const std::string& field) {
  std::ifstream status("/proc/self/status");
  std::string word;
  while (status >> word && word != field) {
  }
  std::uint64_t kibibytes = 0;
  status >> kibibytes;
  return kibibytes * kKiB;
}

template <class Work>
std::uint64_t peak_of(Work work) {
  malloc_trim(0);
  std::ofstream("/proc/self/clear_refs") << "5";  // starts the peak afresh
  const std::uint64_t before = status_bytes("VmRSS:");
  work();
  return status_bytes("VmHWM:") - before;
}

PMZIP_FOR_EACH_CODEC(SlowMemory);

TEST_P(SlowMemory, ThePeakIsWithinWhatTheHeaderPromises) {
  const FrameHeader header{Codec(info()), 2 * kMiB};
  const Sink discard = [](ByteView) {};
  for (const TextKind kind : {TextKind::prose, TextKind::random}) {
    const Bytes text = sample_text(kind, header.block_size);
    const CompressOptions options{header.codec, header.block_size};
    Bytes frame(compress_bound(text.size()), 1);
    frame.clear();
    const std::uint64_t packing =
        peak_of([&] { compress(source_of(text), sink_into(frame), options); });
    EXPECT_GT(packing, text.size() / 2);
    EXPECT_LE(packing, compression_memory(header));
    EXPECT_LE(peak_of([&] { decompress(source_of(frame), discard); }),
              decompression_memory(header));
  }
}

PMZIP_FOR_EACH_CODEC(Memory);

TEST_P(Memory, ASmallFileAsksForLittleAndNoBlockForMoreThanItsLimitsAllow) {
  EXPECT_LT(decompression_memory({Codec(info()), 1000}),
            decompression_memory({Codec(info()), kMiB}));
  const Codec tiny = conformance::tiny_codec(info());
  EXPECT_LT(decompression_memory({tiny, kGiB}), 2 * kGiB + 32 * kMiB);
}

}  // namespace
}  // namespace pmzip
