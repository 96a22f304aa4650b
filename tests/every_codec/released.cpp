// What a release stored must open in every later one, and a codec's bits never change.

#include "conformance/differential.hpp"
#include "pmzip/pmzip.hpp"
#include "tests/support/each_codec.hpp"
#include "tests/support/files.hpp"

namespace pmzip::conformance {
namespace {

Bytes released_file(const CodecInfo& info) {
  return test::read_file(test::source_path("tests/released/" + std::string(info.name) + ".pmz"));
}

PMZIP_FOR_EACH_CODEC(SlowReleased);

// The checksums vouch for the texts.
TEST_P(SlowReleased, BothEnginesReadTheFileAndWriteItAgain) {
  const Bytes file = released_file(info());
  for (const Engine engine : {Engine::reference, Engine::optimized}) {
    Bytes rewritten;
    for (const FrameInfo& frame : list_frames(file)) {
      const Verdict verdict =
          decompress(engine, ByteView(file).subspan(rewritten.size(), frame.frame_size));
      ASSERT_FALSE(verdict.error) << verdict.describe();
      ASSERT_LT(frame.frame_size, frame.text_size) << "a stored block says nothing of the codec";
      const Bytes again = compress(engine, frame.header.codec, kDefaultBlockSize, verdict.text);
      ASSERT_EQ(again.size(), frame.frame_size) << frame.header.codec.to_string();
      rewritten.insert(rewritten.end(), again.begin(), again.end());
    }
    EXPECT_TRUE(rewritten == file);
  }
}

PMZIP_FOR_EACH_CODEC(Released);

// A raw stream has no header, so its reader relies on the defaults.
TEST_P(Released, TheDefaultsAreThoseOfTheFirstFrame) {
  const std::vector<FrameInfo> frames = list_frames(released_file(info()));
  ASSERT_EQ(frames.size(), 3U);
  EXPECT_EQ(frames[0].header.codec.to_string(), Codec(info()).to_string());
}

}  // namespace
}  // namespace pmzip::conformance
