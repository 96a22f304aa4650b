#include "cli/oracle/rules/rules.hpp"
#include "cli/oracle/subcommands.hpp"

namespace pmzip::oracle {

Status rules_command(Arguments& arguments) {
  constexpr std::string_view kFooter = R"(Examples:
  pmzip-oracle rules -m lzw-pm
  pmzip-oracle rules -m ppmii:memory=1 --format zip98 book.txt)";
  RulesOptions options;
  arguments.option("-m,--codec", "CODEC", options.codec, kCodecHelp, Need::required);
  arguments.option("--format", "FORMAT", options.format, "raw, zip98, pmz, 7z or zip");
  arguments.operands("FILE", options.files, "Count how often encoding it applies each rule",
                     Need::optional);
  arguments.flag("--json", options.json, "Print JSON");
  return arguments.read(kFooter) ? run_rules(options) : Status::agreement;
}

}  // namespace pmzip::oracle
