// Runs each fuzz target on its seeds and on every input that once made it fail.

#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>

#include "fuzz/targets/targets.hpp"
#include "tests/support/files.hpp"

namespace pmzip::fuzz {
namespace {

using FuzzTarget = testing::TestWithParam<std::size_t>;

std::string target_name(const testing::TestParamInfo<std::size_t>& row) {
  std::string name = targets()[row.param].name;
  std::ranges::replace(name, '-', '_');
  return name;
}

INSTANTIATE_TEST_SUITE_P(, FuzzTarget, testing::Range(std::size_t{0}, targets().size()),
                         target_name);

TEST_P(FuzzTarget, FindsNothingInItsSeedsOrOldFindings) {
  const Target target = targets()[GetParam()];
  for (const Bytes& seed : seeds_of(target)) EXPECT_NO_THROW(target.run(Input(seed)));

  const std::string directory = test::source_path("fuzz/regressions/" + target.name);
  if (!std::filesystem::exists(directory)) return;
  for (const auto& entry : std::filesystem::directory_iterator(directory)) {
    EXPECT_NO_THROW(target.run(Input(test::read_file(entry.path())))) << entry.path();
  }
}

}  // namespace
}  // namespace pmzip::fuzz
