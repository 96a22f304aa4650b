#include <algorithm>
#include <array>

#include "conformance/differential.hpp"
#include "pmzip/pmzip.hpp"
#include "tests/support/each_codec.hpp"
#include "tests/support/files.hpp"

namespace pmzip::conformance {
namespace {

void compare_on_corpora(const CodecInfo& info, std::size_t most_of_a_file) {
  int files = 0;
  for (const char* set : {"calgary", "canterbury", "artificial"}) {
    for (const std::string& name : test::corpus_set(set)) {
      Bytes text = test::corpus_file(name);
      text.resize(std::min(text.size(), most_of_a_file));
      EXPECT_EQ(compare_encoders(Codec(info), text), "") << name;
      ++files;
    }
  }
  EXPECT_EQ(files, 18 + 11 + 4);
}

// These mostly repeat the work of other rows, so their whole files wait for the weekly run.
constexpr std::array<std::string_view, 2> kBuiltOnOthers{"pick", "lz77-variants"};

PMZIP_FOR_EACH_CODEC(Corpus);

TEST_P(Corpus, EnginesGiveTheSameBytesOnCalgaryAndCanterbury) {
  PMZIP_NEED_CORPUS();
  const bool in_part = std::ranges::count(kBuiltOnOthers, info().name) > 0;
  compare_on_corpora(info(), in_part ? 16 * kKiB : kMaxRawSize);
}

TEST(WeeklyWholeFiles, EnginesGiveTheSameBytesForCodecsThatBuildOnOthers) {
  PMZIP_NEED_CORPUS();
  for (const std::string_view name : kBuiltOnOthers) {
    compare_on_corpora(Codec::parse(name).info(), kMaxRawSize);
  }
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
