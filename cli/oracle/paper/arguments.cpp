#include "cli/oracle/paper/paper.hpp"
#include "cli/oracle/subcommands.hpp"

namespace pmzip::oracle {

Status paper_command(Arguments& arguments) {
  constexpr std::string_view kFooter =
      R"(Tables: dpm-1995:1 dpm-1995:sliding dpm-1999:1 dpm-1999:2 dpm-1999:escapes
        ppmvc-2004:1 ppmvc-2004:2 vlppm-2011:I vlppm-2011:II vlppm-2011:fig4

The exit status is 1 if a figure is outside its range. Missing files are named.

Examples:
  pmzip-oracle paper --corpus corpus
  pmzip-oracle paper --corpus corpus --table dpm-1999 --markdown)";
  PaperOptions options;
  arguments.option("--corpus", "DIR", options.corpus,
                   "Holds calgary/, canterbury/, large/ and silesia/", Need::required);
  arguments.option("--table", "ID", options.tables,
                   "A table or a paper; may be repeated (default: all)");
  arguments.flag("--progress", options.progress, "Show progress even without a terminal");
  arguments.flag("--markdown", options.markdown, "Print Markdown");
  arguments.flag("--json", options.json, "Print JSON");
  return arguments.read(kFooter) ? run_paper(options) : Status::agreement;
}

}  // namespace pmzip::oracle
