#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "pmzip/codec.hpp"

namespace pmzip::test {

// A suite that runs once for each row of the table of codecs.
class CodecTest : public testing::TestWithParam<std::size_t> {
 protected:
  static const CodecInfo& info() { return codecs()[GetParam()]; }
};

inline std::string codec_test_name(const testing::TestParamInfo<std::size_t>& row) {
  std::string name(codecs()[row.param].name);
  std::replace(name.begin(), name.end(), '-', '_');
  return name;
}

}  // namespace pmzip::test

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name that is being declared.
#define PMZIP_FOR_EACH_CODEC(Suite)                                                         \
  using Suite = pmzip::test::CodecTest;                                                     \
  INSTANTIATE_TEST_SUITE_P(, Suite, testing::Range(std::size_t{0}, pmzip::codecs().size()), \
                           pmzip::test::codec_test_name)
// NOLINTEND(bugprone-macro-parentheses)
