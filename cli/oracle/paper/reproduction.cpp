#include "cli/oracle/paper/reproduction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <fstream>

#include "cli/oracle/paper/variants.hpp"
#include "cli/oracle/support/costs.hpp"
#include "cli/support/cpu_time.hpp"
#include "pmzip/raw.hpp"
#include "pmzip/reference.hpp"

namespace pmzip::oracle {
namespace {

using conformance::PaperTable;
using conformance::Range;
using conformance::ThresholdRow;
using Sheets = std::vector<Sheet>;

std::optional<double> percent(std::optional<double> part, std::optional<double> whole) {
  if (!part || !whole || *whole <= 0) return std::nullopt;
  return 100 * *part / *whole;
}

std::string processor() {
  std::ifstream lines("/proc/cpuinfo");
  for (std::string line; std::getline(lines, line);) {
    const std::size_t colon = line.find(": ");
    if (line.starts_with("model name") && colon != line.npos) return line.substr(colon + 2);
  }
  return "an unnamed processor";
}

// Of a column's files, if none is missing.
struct ColumnTotals {
  std::optional<double> mean_by_file;
  std::optional<double> mean_by_size;
  std::optional<double> seconds;
};

ColumnTotals totals_of(const PaperTable& table, std::size_t column, Corpus& corpus) {
  Corpus::Encoding sum;
  double figures = 0;
  for (const PaperTable::Row& row : table.rows) {
    const auto encoding = corpus.encode(table.columns[column].codec, row.file);
    if (!encoding) return {};
    sum = {sum.text_bytes + encoding->text_bytes, sum.stream_bytes + encoding->stream_bytes,
           sum.seconds + encoding->seconds};
    figures += encoding->bits_per_byte();
  }
  return {figures / static_cast<double>(table.rows.size()), sum.bits_per_byte(), sum.seconds};
}

Sheet::Row file_row(const PaperTable& table, const PaperTable::Row& row, Corpus& corpus) {
  Sheet::Row result{std::string(row.file.substr(row.file.find('/') + 1))};
  for (std::size_t index = 0; index < table.columns.size(); ++index) {
    const PaperTable::Column& column = table.columns[index];
    Sheet::Cell& cell = result.cells.emplace_back(Sheet::Cell{row.figures[index]});
    const auto encoding = corpus.encode(column.codec, row.file);
    if (!encoding) continue;
    cell.ours = encoding->bits_per_byte();
    if (cell.paper && row.bounded) {
      cell.range = column.tolerance.around(*cell.paper, encoding->text_bytes);
    }
  }
  return result;
}

Sheet sheet_of(const PaperTable& table, Corpus& corpus, const Progress& progress) {
  Sheet sheet{std::string(table.id), std::string(table.title), "Bits per byte.", "file",
              table.decimals,        table.decimals + 1};
  for (const PaperTable::Column& column : table.columns) {
    sheet.columns.push_back({std::string(column.label), std::string(column.codec)});
  }
  for (const PaperTable::Row& row : table.rows) {
    progress.show(fmt::format("{}: file {} of {}, {}", table.id, sheet.rows.size() + 1,
                              table.rows.size(), row.file));
    sheet.rows.push_back(file_row(table, row, corpus));
  }
  for (const PaperTable::Mean& mean : table.means) {
    Sheet::Row& row = sheet.rows.emplace_back(Sheet::Row{std::string(mean.label)});
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
      const ColumnTotals totals = totals_of(table, column, corpus);
      row.cells.push_back({mean.figures[column],
                           mean.weighted_by_size ? totals.mean_by_size : totals.mean_by_file});
    }
  }
  return sheet;
}

template <const PaperTable& (*kTable)()>
Sheets plain(Corpus& corpus, const Progress& progress) {
  return {sheet_of(kTable(), corpus, progress)};
}

Sheets thresholds(Corpus& corpus, const Progress& progress) {
  Sheet sheet{"dpm-1999:1", "Hoang, Long and Vitter 1999, Table 1 and Figure 2: thresholds",
              "The bits of paper2 by their source, counted by the reference engine.", "codec"};
  for (const std::string_view source : ThresholdRow::kSources) {
    sheet.columns.push_back({std::string(source)});
  }
  sheet.columns.push_back({"total"});
  const std::optional<Bytes> text = corpus.read(ThresholdRow::kFile);
  for (const ThresholdRow& paper : conformance::threshold_rows()) {
    progress.show(fmt::format("{}: {}", sheet.id, paper.codec));
    SourceCosts costs;
    if (text) {
      reference::encode_raw(Codec::parse(paper.codec), *text,
                            [&](const reference::Step& step) { costs.add(step); });
    }
    Sheet::Row& row = sheet.rows.emplace_back(Sheet::Row{std::string(paper.codec)});
    const auto add = [&](double printed, double ours) {
      row.cells.push_back(
          {printed, text ? std::optional(ours) : std::nullopt, Range{printed, printed}});
    };
    for (std::size_t source = 0; source < paper.bits.size(); ++source) {
      add(paper.bits[source], costs.bits_of(ThresholdRow::kSources[source]));
    }
    add(paper.total, costs.bits());
  }
  return {sheet};
}

// The columns of the VLPPM paper's table are PPMC and VLPPM at order 2, and then at order 3.
Sheets vlppm_sizes(Corpus& corpus, const Progress& progress) {
  const Sheet sizes = sheet_of(conformance::vlppm_table(), corpus, progress);
  Sheet gains{sizes.id + "-gain",
              "Hu, Zhang, Khan and Li 2011, Table I: the gain",
              "By how many percent PPMC's stream is longer than VLPPM's.",
              "file",
              1,
              1,
              {{"order 2"}, {"order 3"}}};
  const auto gain = [](std::optional<double> ppmc, std::optional<double> vlppm) {
    const std::optional<double> share = percent(ppmc, vlppm);
    return share ? std::optional(*share - 100) : std::nullopt;
  };
  for (const auto& [label, cells] : sizes.rows) {
    gains.rows.push_back(
        {label,
         {{gain(cells[0].paper, cells[1].paper), gain(cells[0].ours, cells[1].ours)},
          {gain(cells[2].paper, cells[3].paper), gain(cells[2].ours, cells[3].ours)}}});
  }
  return {sizes, gains};
}

// The best of a few passes, which take turns so that both codecs meet the same disturbances.
std::optional<double> time_percent(const Codec& part, const Codec& whole,
                                   const std::vector<Bytes>& texts) {
  constexpr int kPasses = 3;
  const auto pass = [&](const Codec& codec) {
    return cli::cpu_seconds([&] {
      for (const Bytes& text : texts) encode_raw(codec, text);
    });
  };
  double part_seconds = INFINITY;
  double whole_seconds = INFINITY;
  for (int done = 0; done < kPasses; ++done) {
    part_seconds = std::min(part_seconds, pass(part));
    whole_seconds = std::min(whole_seconds, pass(whole));
  }
  return percent(part_seconds, whole_seconds);
}

Sheets vlppm_costs(Corpus& corpus, const Progress& progress) {
  const PaperTable& table = conformance::vlppm_table();
  std::vector<Bytes> texts;
  for (const PaperTable::Row& row : table.rows) {
    if (std::optional<Bytes> text = corpus.read(row.file)) texts.push_back(std::move(*text));
  }
  Sheet sheet{"vlppm-2011:II", "Hu, Zhang, Khan and Li 2011, Table II: time and memory",
              "The VLPPM encoder's costs as percentages of PPMC's, over the files of Table I. Ours "
              "are the best processor time of three passes and the growth of peak resident memory, "
              "on " +
                  processor() + ". They describe programs, and so need not match.",
              "cost"};
  sheet.columns = {{"order 2"}, {"order 3"}};
  sheet.rows = {{"time"}, {"memory"}};
  for (std::size_t index = 0; index < sheet.columns.size(); ++index) {
    progress.show(fmt::format("{}: {}", sheet.id, sheet.columns[index].label));
    const Codec ppmc = Codec::parse(table.columns[2 * index].codec);
    const Codec vlppm = Codec::parse(table.columns[2 * index + 1].codec);
    Sheet::Cell time{conformance::kVlppmTimePercent[index]};
    Sheet::Cell memory{conformance::kVlppmMemoryPercent[index]};
    if (!texts.empty()) {
      time.ours = time_percent(vlppm, ppmc, texts);
      memory.ours = percent(peak_memory(vlppm, texts), peak_memory(ppmc, texts));
    }
    sheet.rows[0].cells.push_back(time);
    sheet.rows[1].cells.push_back(memory);
  }
  return {sheet};
}

Sheets vlppm_words(Corpus& corpus, const Progress& progress) {
  Sheet sheet{"vlppm-2011:fig4",
              "Hu, Zhang, Khan and Li 2011, Figure 4: bits by word length",
              "The mean bits of a word of lcet10.txt, counted by the reference engine. The paper "
              "plots these and prints no figures, so all are ours.",
              "letters",
              2,
              2,
              {{"PPMC 2", "ppmc:order=2"}, {"VLPPM 2", "vlppm:order=2"}}};
  const std::optional<Bytes> text = corpus.read("canterbury/lcet10.txt");
  if (!text) return {sheet};
  for (const Sheet::Column& column : sheet.columns) {
    progress.show(fmt::format("{}: {}", sheet.id, column.codec));
    ByteCosts costs;
    reference::encode_raw(Codec::parse(column.codec), *text,
                          [&](const reference::Step& step) { costs.add(step); });
    const std::vector<WordCost> words = word_costs(*text, costs);
    sheet.rows.resize(words.size());
    for (std::size_t row = 0; row < words.size(); ++row) {
      sheet.rows[row].label = std::to_string(words[row].letters);
      sheet.rows[row].cells.push_back({.ours = words[row].mean_bits});
    }
  }
  return {sheet};
}

// The columns of the PPMVC paper's Table 1 are PPMd and the three variants, at each order.
Sheets ppmvc_calgary(Corpus& corpus, const Progress& progress) {
  using conformance::kPpmvcCalgarySeconds;
  const PaperTable& table = conformance::ppmvc_calgary_table();
  const Sheet sizes = sheet_of(table, corpus, progress);
  Sheet times{sizes.id + "-time", "Skibiński and Grabowski 2004, Table 1: the times",
              "The time to encode all the files, as a percentage of PPMd's at the same order. Ours "
              "is the processor time of one pass, on " +
                  processor() + ".",
              "order"};
  times.columns = {{"VC1"}, {"VC2"}, {"VC3"}};
  for (std::size_t ppmd = 0; ppmd < table.columns.size(); ppmd += 1 + times.columns.size()) {
    Sheet::Row row{std::to_string(Codec::parse(table.columns[ppmd].codec).get("order"))};
    for (std::size_t column = ppmd + 1; column <= ppmd + times.columns.size(); ++column) {
      row.cells.push_back({percent(kPpmvcCalgarySeconds[column], kPpmvcCalgarySeconds[ppmd]),
                           percent(totals_of(table, column, corpus).seconds,
                                   totals_of(table, ppmd, corpus).seconds)});
    }
    times.rows.push_back(std::move(row));
  }
  return {sizes, times};
}

}  // namespace

std::span<const Reproduction> reproductions() {
  static constexpr auto kAll = std::to_array<Reproduction>({
      {"dpm-1995:1", plain<conformance::dpm_1995_table>},
      {"dpm-1995:sliding", sliding_windows},
      {"dpm-1999:1", thresholds},
      {"dpm-1999:2", plain<conformance::dpm_1999_table>},
      {"dpm-1999:escapes", escapes_and_lengths},
      {"ppmvc-2004:1", ppmvc_calgary},
      {"ppmvc-2004:2", plain<conformance::ppmvc_silesia_table>},
      {"vlppm-2011:I", vlppm_sizes},
      {"vlppm-2011:II", vlppm_costs},
      {"vlppm-2011:fig4", vlppm_words},
  });
  return kAll;
}

}  // namespace pmzip::oracle
