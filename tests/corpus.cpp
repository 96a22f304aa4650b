#include "conformance/differential.hpp"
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

}  // namespace
}  // namespace pmzip::conformance
