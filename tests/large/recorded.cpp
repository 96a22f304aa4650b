// Holds the optimized engine to the streams that the reference wrote for long texts.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <cctype>
#include <fstream>
#include <set>
#include <sstream>

#include "optimized/support/gates.hpp"
#include "pmzip/pmzip.hpp"
#include "tests/large/mixed_text.hpp"
#include "tests/support/files.hpp"

namespace pmzip::test {
namespace {

using optimized::Gate;

struct Row {
  std::string runner;
  std::uint64_t mebibytes = 0;
  std::string codec;
  std::string fingerprint;
};

void PrintTo(const Row& row, std::ostream* out) { *out << row.mebibytes << ' ' << row.codec; }

std::vector<Row> all_rows() {
  std::vector<Row> rows;
  std::ifstream file(source_path("tests/large/hashes.txt"));
  for (std::string line; std::getline(file, line);) {
    if (line.starts_with('#')) continue;
    Row& row = rows.emplace_back();
    std::istringstream(line) >> row.runner >> row.mebibytes >> row.codec >> row.fingerprint;
  }
  return rows;
}

std::vector<Row> tested_rows() {
  std::vector<Row> rows = all_rows();
  std::erase_if(rows, [](const Row& row) { return row.runner != "test"; });
  return rows;
}

std::string row_name(const testing::TestParamInfo<Row>& row) {
  std::string name = row.param.codec + "_" + std::to_string(row.param.mebibytes) + "MiB";
  std::ranges::replace_if(
      name, [](unsigned char letter) { return std::isalnum(letter) == 0; }, '_');
  return name;
}

// The gates that a row is there for, by the start of its codec.
constexpr auto kGatesMeant = std::to_array<std::pair<std::string_view, Gate>>({
    {"lz77", Gate::lz77_deep_split},
    {"lz77-pm:order=2", Gate::lz77_direct_table},
    {"lz77-variants", Gate::lz77_overlapping_stretch},
    {"lzw-pm", Gate::lzw_direct_table},
    {"csd:entries", Gate::lzw_dense_tries},
    {"ppmc", Gate::ppmc_look_ahead},
    {"ppmc", Gate::ppmc_table_doubling},
    {"ppmc", Gate::ppmc_direct_table},
    {"vlppm", Gate::ppmc_look_ahead},
    {"ppmii", Gate::ppmii_scout},
    {"ppmvc", Gate::ppmii_scout},
    {"ppmdh", Gate::large_array},
    {"blend", Gate::large_array},
});

// A start takes in the algorithm's whole name, so "lz77" does not mean lz77-variants.
bool is_meant_by(const Row& row, std::string_view start) {
  return row.codec.starts_with(start) &&
         start.size() >= Codec::parse(row.codec).info().algorithm.size();
}

using SlowLargeText = testing::TestWithParam<Row>;
INSTANTIATE_TEST_SUITE_P(, SlowLargeText, testing::ValuesIn(tested_rows()), row_name);

TEST_P(SlowLargeText, GivesTheReferencesStreamAndComesBack) {
  const Row& row = GetParam();
  const Codec codec = Codec::parse(row.codec);
  const Bytes text = mixed_text(row.mebibytes);
  optimized::forget_passed_gates();
  const Bytes stream = encode_raw(codec, text);
  ASSERT_EQ(fingerprint(stream), row.fingerprint);
  for (const auto& [start, gate] : kGatesMeant) {
    EXPECT_TRUE(!is_meant_by(row, start) || has_passed(gate)) << static_cast<int>(gate);
  }
  EXPECT_TRUE(decode_raw(codec, stream, text.size()) == text);
}

TEST(SlowLargeTable, HasEveryCodecAndLevelPast32MiBAndEveryGateAmongTheTests) {
  std::set<std::string> long_rows;
  std::set<std::string> tested_codecs;
  for (const Row& row : all_rows()) {
    const Codec codec = Codec::parse(row.codec);
    if (row.mebibytes >= 32) long_rows.insert(codec.to_string());
    if (row.runner == "test") tested_codecs.emplace(codec.name());
  }
  for (const CodecInfo& info : codecs()) {
    EXPECT_THAT(long_rows, testing::Contains(Codec(info).to_string()));
    EXPECT_THAT(tested_codecs, testing::Contains(std::string(info.name)));
  }
  for (int level = kMinLevel; level <= kMaxLevel; ++level) {
    EXPECT_THAT(long_rows, testing::Contains(level_codec(level).to_string()));
  }
  for (const auto& meant : kGatesMeant) {
    EXPECT_TRUE(std::ranges::any_of(tested_rows(), [&](const Row& row) {
      return is_meant_by(row, meant.first);
    })) << meant.first;
  }
}

}  // namespace
}  // namespace pmzip::test
