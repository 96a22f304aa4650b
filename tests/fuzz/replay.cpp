// Runs each fuzz target on its corpus, and on every input that once made it fail.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "fuzz/kit/corpus.hpp"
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

// The longer inputs would take minutes under the sanitizers.
TEST_P(FuzzTarget, FindsNothingInItsShortInputsOrOldFindings) {
  constexpr std::uint64_t kShortInput = 256;
  const Target target = targets()[GetParam()];
  Runner runner(target);
  for (const Bytes& input : committed_corpus(runner.corpus_name())) {
    if (runner.length_of(input) <= kShortInput) runner.run(input);
  }
  EXPECT_GE(runner.coverage().passing_runs(), 10) << "grow it with ci/fuzz --update-corpus";

  const std::string directory = test::source_path("fuzz/regressions/" + target.name);
  if (!std::filesystem::exists(directory)) return;
  for (const auto& entry : std::filesystem::directory_iterator(directory)) {
    EXPECT_NO_THROW(runner.run(test::read_file(entry.path()))) << entry.path();
  }
}

// Codecs share rules, and some rules need settings that only one of them has.
TEST(SlowFuzzReplay, FindsNothingAndReachesEveryListedRule) {
  std::set<std::string_view> listed;
  std::set<std::string_view> reached;
  for (const Target& target : targets()) {
    SCOPED_TRACE(target.name);
    Runner runner(target);
    for (const Bytes& input : committed_corpus(runner.corpus_name())) {
      if (runner.is_worth_replaying(input)) runner.run(input);
    }
    const RuleCoverage& coverage = runner.coverage();
    for (std::size_t index = 0; index < coverage.rules().size(); ++index) {
      listed.insert(coverage.rules()[index]->name);
      if (coverage.passing_runs_with(index) != 0) reached.insert(coverage.rules()[index]->name);
    }
  }
  EXPECT_GT(listed.size(), 100);
  std::erase_if(listed, [&](std::string_view name) { return reached.contains(name); });
  EXPECT_THAT(listed, testing::IsEmpty()) << "grow it with ci/fuzz --update-corpus";
}

TEST(FuzzInputs, TakeAtMostTwoMegabytes) {
  std::uintmax_t bytes = 0;
  for (const auto& entry : std::filesystem::directory_iterator(test::source_path("fuzz/corpus"))) {
    bytes += entry.file_size();
  }
  EXPECT_GT(bytes, 0);
  EXPECT_LE(bytes, 2'000'000);
}

}  // namespace
}  // namespace pmzip::fuzz
