#include "cli/oracle/paper/paper.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/oracle/paper/reproduction.hpp"
#include "cli/oracle/support/display.hpp"
#include "common/text.hpp"

namespace pmzip::oracle {
namespace {

constexpr std::string_view kMarkdownIntroduction = R"(# The papers' tables, reproduced

`pmzip-oracle paper --corpus DIR --markdown` writes this page. Under each of a paper's headings is
the figure that it prints; then come ours and the difference. Ours are the sizes of raw streams from
the optimized engine, unless a table says otherwise. Each size must fall in a range around the
paper's ([oracle.md](oracle.md#paper) gives the ranges), and a `!` marks one that does not. Each
codec's spec cites its papers and says where it departs from them.

`ci/corpus` downloads the files. The Calgary corpus (Bell, Witten and Cleary) and the Canterbury
corpus (Arnold and Bell) are at <https://corpus.canterbury.ac.nz/>, and the Silesia corpus
(Deorowicz) is at <https://sun.aei.polsl.pl/~sdeor/index.php?page=silesia>.
)";

bool selects(const std::string& typed, std::string_view id) {
  const std::string known = lowercase(id);
  return lowercase(typed) == known || lowercase(typed) == known.substr(0, known.find(':'));
}

std::vector<Reproduction> chosen(const std::vector<std::string>& tables) {
  std::vector<std::string> ids;
  std::vector<Reproduction> result;
  for (const Reproduction& reproduction : reproductions()) {
    ids.emplace_back(reproduction.id);
    const auto wants = [&](const std::string& typed) { return selects(typed, reproduction.id); };
    if (tables.empty() || std::ranges::any_of(tables, wants)) result.push_back(reproduction);
  }
  for (const std::string& typed : tables) {
    if (std::ranges::none_of(ids, [&](const std::string& id) { return selects(typed, id); })) {
      throw Trouble("there is no table " + quote(typed) + "; the tables are " + joined(ids, ", "));
    }
  }
  return result;
}

struct Tally {
  explicit Tally(const std::vector<Sheet>& sheets) {
    for (const Sheet& sheet : sheets) {
      for (const Sheet::Row& row : sheet.rows) {
        judged += std::ranges::count_if(row.cells, &Sheet::Cell::is_judged);
        outside += std::ranges::count_if(row.cells, &Sheet::Cell::is_outside);
      }
    }
  }

  std::uint64_t judged = 0;
  std::uint64_t outside = 0;
};

std::string summary(const Tally& tally, const std::vector<std::string>& missing) {
  std::string text =
      tally.outside == 0
          ? fmt::format("Of {} with a range, none is outside it.", counted(tally.judged, "figure"))
          : fmt::format("Of {} with a range, {} OUTSIDE it, marked with !.",
                        counted(tally.judged, "figure"),
                        std::to_string(tally.outside) + (tally.outside == 1 ? " is" : " are"));
  if (!missing.empty()) text += " Missing, and so not measured: " + joined(missing, ", ") + ".";
  return wrapped(text);
}

void print(const PaperOptions& options, const std::vector<Sheet>& sheets, const Tally& tally,
           const std::vector<std::string>& missing) {
  if (options.json) {
    Json tables = Json::array();
    for (const Sheet& sheet : sheets) tables.push(to_json(sheet));
    const Json report = Json::object({{"ok", tally.outside == 0},
                                      {"judged", tally.judged},
                                      {"outside", tally.outside},
                                      {"missing", missing},
                                      {"tables", std::move(tables)}});
    fmt::print("{}\n", report.indented());
  } else if (options.markdown) {
    fmt::print("{}\n{}", kMarkdownIntroduction, summary(tally, missing));
    for (const Sheet& sheet : sheets) fmt::print("\n{}", to_markdown(sheet));
  } else {
    for (const Sheet& sheet : sheets) fmt::print("{}\n", to_text(sheet));
    fmt::print("{}", summary(tally, missing));
  }
}

}  // namespace

Status run_paper(const PaperOptions& options) {
  if (options.json && options.markdown) throw Trouble("give --json or --markdown, not both");
  const std::vector<Reproduction> wanted = chosen(options.tables);
  Corpus corpus(options.corpus);
  std::vector<Sheet> sheets;
  {
    const Progress progress(options.progress);
    for (const Reproduction& reproduction : wanted) {
      for (Sheet& sheet : reproduction.run(corpus, progress)) sheets.push_back(std::move(sheet));
    }
  }
  const Tally tally(sheets);
  print(options, sheets, tally, corpus.missing());
  if (!corpus.found_any()) {
    throw Trouble(printable(options.corpus) + " has none of the files, such as " +
                  corpus.missing().front() + "; ci/corpus downloads them");
  }
  return tally.outside == 0 ? Status::agreement : Status::difference;
}

}  // namespace pmzip::oracle
