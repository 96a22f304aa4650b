#include "cli/oracle/paper/variants.hpp"

#include <fmt/format.h>

#include <span>

#include "conformance/papers/variants.hpp"

namespace pmzip::oracle {
namespace {

using conformance::FileSet;
using conformance::VariantRow;

// The ten files on which the papers tried their variants.
FileSet calgary_texts() {
  FileSet texts{"Calgary texts"};
  for (const auto& row : conformance::dpm_1995_table().rows) texts.files.push_back(row.file);
  return texts;
}

// Nothing if a file is missing.
std::optional<double> mean_over(const FileSet& set, std::string_view codec, Corpus& corpus) {
  double sum = 0;
  bool complete = true;
  for (const std::string_view file : set.files) {
    const auto encoding = corpus.encode(codec, file);
    complete = complete && encoding;
    if (encoding) sum += encoding->bits_per_byte();
  }
  return complete ? std::optional(sum / static_cast<double>(set.files.size())) : std::nullopt;
}

// Adds the columns and the rows to a sheet that has its words.
Sheet measured(Sheet sheet, std::span<const VariantRow> variants, Corpus& corpus,
               const Progress& progress) {
  const FileSet texts = calgary_texts();
  const auto& sets = conformance::variant_sets();
  sheet.row_heading = "codec";
  sheet.our_decimals = 3;
  sheet.columns = {{std::string(texts.label)}};
  for (const FileSet& set : sets) sheet.columns.push_back({std::string(set.label)});
  for (const auto& [codec, counted] : variants) {
    progress.show(fmt::format("{}: {}", sheet.id, codec));
    Sheet::Row row{std::string(codec), {{.ours = mean_over(texts, codec, corpus)}}};
    for (std::size_t set = 0; set < sets.size(); ++set) {
      row.cells.push_back({.ours = mean_over(sets[set], codec, corpus),
                           .range = conformance::Range{counted[set] - VariantRow::kTolerance,
                                                       counted[set] + VariantRow::kTolerance}});
    }
    sheet.rows.push_back(std::move(row));
  }
  return sheet;
}

}  // namespace

std::vector<Sheet> sliding_windows(Corpus& corpus, const Progress& progress) {
  const Sheet sizes = measured(
      {"dpm-1995:sliding", "Hoang, Long and Vitter 1995, §2.2: sliding windows",
       "The paper remarks that a sliding window of 64 KiB is too short for contexts to help much, "
       "and that one of 256 KiB improves both coders. It prints no figures, so all are ours: mean "
       "bits per byte of the ten texts of its Table 1, of the 14 classic Calgary files, and of two "
       "long texts. The first two rows have the bits of lz77 and lz77-pm."},
      conformance::kWindowVariants, corpus, progress);
  Sheet gains{
      sizes.id + "-gain",
      "Hoang, Long and Vitter 1995, §2.2: the gain from contexts",
      "By how many percent order 1 shortens the ten texts. The paper finds about 4 with a "
      "window of 256 KiB, whether it restarts or slides.",
      "window",
      0,
      1,
      {{"gain"}},
      {{"256 KiB, restarting", {{4}}}, {"64 KiB, sliding", {{}}}, {"256 KiB, sliding", {{4}}}}};
  for (std::size_t window = 0; window < gains.rows.size(); ++window) {
    const std::optional<double> order0 = sizes.rows[2 * window].cells[0].ours;
    const std::optional<double> order1 = sizes.rows[2 * window + 1].cells[0].ours;
    if (order0 && order1) gains.rows[window].cells[0].ours = 100 * (1 - *order1 / *order0);
  }
  return {sizes, gains};
}

std::vector<Sheet> escapes_and_lengths(Corpus& corpus, const Progress& progress) {
  return {measured(
      {"dpm-1999:escapes", "Hoang, Long and Vitter 1999, §3.2: escapes and the least length",
       "The paper remarks that on the Calgary texts an escape in the length field always did "
       "better "
       "than one in the index, and a least length of 2 better than 1. It names the flag, and "
       "reports no trial of it. It prints no figures, so all are ours: mean bits per byte, as for "
       "the sliding windows. The first row is the form that it kept, lz77-pm."},
      conformance::kEscapeVariants, corpus, progress)};
}

}  // namespace pmzip::oracle
