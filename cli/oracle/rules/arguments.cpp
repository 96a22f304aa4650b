#include "cli/oracle/rules/rules.hpp"
#include "cli/oracle/subcommands.hpp"
#include "cli/oracle/support/sample.hpp"

namespace pmzip::oracle {

Status rules_command(Arguments& arguments) {
  constexpr std::string_view kFooter = R"(Examples:
  pmzip-oracle rules -m lzw-pm
  pmzip-oracle rules -m ppmii:memory=1 --format zip98 book.txt
  pmzip-oracle rules -m blend -D logs.txt line.txt)";
  RulesOptions options;
  std::optional<std::string> format;
  arguments.option("-m,--codec", "CODEC", options.codec, kCodecHelp, Need::required);
  arguments.option("--format", "FORMAT", format,
                   "raw, zip98, pmz, 7z, zip or message (default: raw, or message with -D)");
  declare_dictionary(arguments, options.dictionary, "The dictionary of the messages or frames");
  arguments.operands("FILE", options.files, "Count how often encoding it applies each rule",
                     Need::optional);
  arguments.flag("--json", options.json, "Print JSON");
  if (!arguments.read(kFooter)) return Status::agreement;
  options.format = format.value_or(options.dictionary ? "message" : "raw");
  return run_rules(options);
}

}  // namespace pmzip::oracle
