#include "cli/oracle/stats/stats.hpp"
#include "cli/oracle/subcommands.hpp"
#include "cli/oracle/support/sample.hpp"

namespace pmzip::oracle {

Status stats_command(Arguments& arguments) {
  constexpr std::string_view kFooter = R"(Examples:
  pmzip-oracle stats -m lz77-pm:order=2 --json paper2
  pmzip-oracle stats -m blend -D logs.txt line.txt)";
  StatsOptions options;
  arguments.option("-m,--codec", "CODEC", options.codec, kCodecHelp, Need::required);
  declare_dictionary(arguments, options.dictionary,
                     "Code FILE as one message with this dictionary");
  arguments.operand("FILE", options.file, "The text; - is standard input");
  arguments.flag("--json", options.json, "Print JSON");
  return arguments.read(kFooter) ? run_stats(options) : Status::agreement;
}

}  // namespace pmzip::oracle
