#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

// The figures that the four papers print, and how near to them our streams must come.
namespace pmzip::conformance {

struct Range {
  double min = 0;
  double max = 0;

  bool holds(double value) const { return min <= value && value <= max; }
};

// In bits per byte around a paper's figure.
struct Tolerance {
  double below = 0;
  double above = 0;
  // A stream may also be shorter by this many bits, which the paper spends on every file.
  double header_bits = 0;

  Range around(double figure, std::uint64_t file_size) const {
    return {figure - below - header_bits / static_cast<double>(file_size), figure + above};
  }
};

// A table of bits per byte, by file and codec.
struct PaperTable {
  struct Column {
    std::string_view label;
    std::string_view codec;
    Tolerance tolerance;
  };
  struct Row {
    // Such as "calgary/bib".
    std::string_view file;
    // One for each column; nothing where the paper has none.
    std::vector<std::optional<double>> figures;
    // Whether the tolerances are known to hold for this file.
    bool bounded = true;
  };
  struct Mean {
    std::string_view label;
    bool weighted_by_size = false;
    std::vector<std::optional<double>> figures;
  };

  // The paper and the table's number in it, such as "dpm-1999:2".
  std::string_view id;
  std::string_view title;
  int decimals = 2;
  std::vector<Column> columns;
  std::vector<Row> rows;
  std::vector<Mean> means;
};

const PaperTable& dpm_1995_table();
const PaperTable& dpm_1999_table();
const PaperTable& vlppm_table();
const PaperTable& ppmvc_calgary_table();
const PaperTable& ppmvc_silesia_table();

// Table 1 of the 1999 paper: the bits of one file by their source, which we match exactly.
struct ThresholdRow {
  static constexpr std::string_view kFile = "calgary/paper2";
  static constexpr std::array<std::string_view, 4> kSources{"literal", "order0", "order1",
                                                            "order2"};

  std::string_view codec;
  std::array<std::uint32_t, kSources.size()> bits;
  std::uint32_t total;
};

const std::vector<ThresholdRow>& threshold_rows();

// Table II of the VLPPM paper: its encoder's costs as percentages of PPMC's, at orders 2 and 3.
inline constexpr std::array<double, 2> kVlppmTimePercent{98, 108};
inline constexpr std::array<double, 2> kVlppmMemoryPercent{113, 108};

// The seconds that the PPMVC paper took over each column of its Table 1.
inline constexpr std::array<double, 12> kPpmvcCalgarySeconds{2.03, 2.63, 2.85, 3.90, 3.13, 3.74,
                                                             3.85, 4.18, 3.57, 4.06, 4.12, 4.12};

}  // namespace pmzip::conformance
