// The optimized engine's streams against the figures that the papers print.

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "conformance/papers/tables.hpp"
#include "pmzip/raw.hpp"
#include "tests/support/files.hpp"

namespace pmzip::conformance {
namespace {

std::vector<const PaperTable*> all_tables() {
  return {&dpm_1995_table(), &dpm_1999_table(), &vlppm_table(), &ppmvc_calgary_table(),
          &ppmvc_silesia_table()};
}

struct Place {
  const PaperTable* table;
  std::size_t column;
};

std::vector<Place> all_columns() {
  std::vector<Place> places;
  for (const PaperTable* table : all_tables()) {
    for (std::size_t column = 0; column < table->columns.size(); ++column) {
      places.push_back({table, column});
    }
  }
  return places;
}

std::string name_of(const testing::TestParamInfo<Place>& place) {
  const auto& [table, column] = place.param;
  std::string name = std::string(table->id).append("_").append(table->columns[column].codec);
  const auto is_mark = [](char letter) {
    return std::string_view("-:=,").find(letter) != std::string::npos;
  };
  std::replace_if(name.begin(), name.end(), is_mark, '_');
  return name;
}

using PaperCorpus = testing::TestWithParam<Place>;
INSTANTIATE_TEST_SUITE_P(, PaperCorpus, testing::ValuesIn(all_columns()), name_of);

TEST_P(PaperCorpus, StreamsFallWithinTheRanges) {
  PMZIP_NEED_CORPUS();
  const auto& [table, index] = GetParam();
  const PaperTable::Column& column = table->columns[index];
  int checked = 0;
  for (const PaperTable::Row& row : table->rows) {
    const std::optional<double> figure = row.figures[index];
    if (!row.bounded || !figure) continue;
    const Bytes text = test::corpus_file(row.file);
    const Bytes stream = encode_raw(Codec::parse(column.codec), text);
    const double ours = 8 * static_cast<double>(stream.size()) / static_cast<double>(text.size());
    const Range range = column.tolerance.around(*figure, text.size());
    EXPECT_GE(ours, range.min) << row.file;
    EXPECT_LE(ours, range.max) << row.file;
    ++checked;
  }
  EXPECT_GT(checked, 0);
}

TEST(ThresholdCorpus, StreamsAreAsLongAsThePapersTotals) {
  PMZIP_NEED_CORPUS();
  const Bytes text = test::corpus_file(ThresholdRow::kFile);
  for (const ThresholdRow& row : threshold_rows()) {
    EXPECT_EQ(encode_raw(Codec::parse(row.codec), text).size(), (row.total + 7) / 8) << row.codec;
  }
}

// A figure that was copied wrongly would upset the paper's own sums.
TEST(Papers, TheFiguresGiveThePrintedMeansAndTotals) {
  for (const PaperTable* table : all_tables()) {
    for (const PaperTable::Mean& mean : table->means) {
      ASSERT_EQ(mean.figures.size(), table->columns.size());
      for (std::size_t column = 0; column < table->columns.size(); ++column) {
        double sum = 0;
        for (const PaperTable::Row& row : table->rows) sum += row.figures.at(column).value_or(0);
        const std::optional<double> printed = mean.figures[column];
        if (mean.weighted_by_size || !printed) continue;
        EXPECT_NEAR(sum / static_cast<double>(table->rows.size()), *printed,
                    std::pow(10.0, -table->decimals))
            << table->id << ' ' << table->columns[column].label;
      }
    }
  }
  for (const ThresholdRow& row : threshold_rows()) {
    EXPECT_EQ(std::accumulate(row.bits.begin(), row.bits.end(), 0U), row.total) << row.codec;
  }
}

}  // namespace
}  // namespace pmzip::conformance
