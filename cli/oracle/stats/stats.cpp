#include "cli/oracle/stats/stats.hpp"

#include <fmt/format.h>

#include "cli/oracle/support/coding.hpp"
#include "cli/oracle/support/costs.hpp"
#include "cli/oracle/support/display.hpp"
#include "cli/oracle/support/files.hpp"

namespace pmzip::oracle {
namespace {

std::string ratio(double part, double whole) {
  return whole > 0 ? fmt::format("{:.3f}", part / whole) : "-";
}

Table source_table(const SourceCosts& costs) {
  Table table("lrrrrr");
  table.add({"source", "steps", "bytes", "bits", "share", "bits/byte"});
  SourceCosts::Source total{"total"};
  const auto add_row = [&](const SourceCosts::Source& source) {
    const double share = costs.bits() > 0 ? 100 * source.bits / costs.bits() : 0;
    table.add({source.name, std::to_string(source.steps), std::to_string(source.bytes),
               format_bits(source.bits), fmt::format("{:.1f}%", share),
               ratio(source.bits, static_cast<double>(source.bytes))});
  };
  for (const SourceCosts::Source& source : costs.sources()) {
    add_row(source);
    total.steps += source.steps;
    total.bytes += source.bytes;
    total.bits += source.bits;
  }
  add_row(total);
  return table;
}

}  // namespace

Status run_stats(const StatsOptions& options) {
  const Codec codec = Codec::parse(options.codec);
  const Sample sample = read_sample(options.dictionary, {options.file});
  const Bytes text = read_file(options.file);
  SourceCosts costs;
  const Bytes stream =
      write_bare(codec, sample, text, [&](const reference::Step& step) { costs.add(step); });

  if (options.json) {
    const Json result = Json::object({{"file", options.file},
                                      {"codec", codec.to_string()},
                                      {"text_bytes", text.size()},
                                      {"stream_bytes", stream.size()},
                                      {"bits", Json::rounded(costs.bits(), 3)},
                                      {"by_source", costs.by_source()}});
    fmt::print("{}\n", result.indented());
  } else {
    fmt::print("{}: {} to {} with {}\n\n{}", printable(options.file), counted(text.size(), "byte"),
               stream.size(), codec.to_string(), source_table(costs).text());
  }
  return Status::agreement;
}

}  // namespace pmzip::oracle
