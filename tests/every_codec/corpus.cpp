#include "conformance/differential.hpp"
#include "pmzip/pmzip.hpp"
#include "tests/support/each_codec.hpp"
#include "tests/support/files.hpp"

namespace pmzip::conformance {
namespace {

PMZIP_FOR_EACH_CODEC(Corpus);

TEST_P(Corpus, EnginesGiveTheSameBytesOnCalgaryAndCanterbury) {
  PMZIP_NEED_CORPUS();
  int files = 0;
  for (const char* set : {"calgary", "canterbury", "artificial"}) {
    for (const std::string& name : test::corpus_set(set)) {
      EXPECT_EQ(compare_encoders(Codec(info()), test::corpus_file(name)), "") << name;
      ++files;
    }
  }
  EXPECT_EQ(files, 18 + 11 + 4);
}

TEST(LevelCorpus, EachLevelIsSmallerThanTheOneBefore) {
  PMZIP_NEED_CORPUS();
  const Bytes text = test::corpus_file("large/world192.txt");
  std::size_t before = text.size();
  for (int level = kMinLevel; level <= kMaxLevel; ++level) {
    const std::size_t size = pmzip::compress(text, {.codec = level_codec(level)}).size();
    EXPECT_LT(size, before) << level;
    before = size;
  }
}

}  // namespace
}  // namespace pmzip::conformance
