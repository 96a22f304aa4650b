#include "cli/oracle/explain/explain.hpp"
#include "cli/oracle/subcommands.hpp"
#include "cli/oracle/support/sample.hpp"

namespace pmzip::oracle {

Status explain_command(Arguments& arguments) {
  constexpr std::string_view kFooter =
      R"(The page needs no other file and no network. Its plots cover the whole text.

Examples:
  pmzip-oracle explain -m lzw-pm -m ppmc -m vlppm book.txt -o book.html
  pmzip-oracle explain -m ppmii --from 500KiB --length 8KiB book.txt -o late.html
  pmzip-oracle explain -m ppmii -m blend -D logs.txt line.txt -o line.html)";
  ExplainOptions options;
  arguments.option("-m,--codec", "CODEC", options.codecs, "Repeat it for codecs side by side",
                   Need::required);
  arguments.option("-o,--output", "PAGE", options.output, "The HTML file; - is standard output");
  arguments.option("--from", "OFFSET", options.from, "The first byte to show");
  arguments.option("--length", "BYTES", options.length, "How much to show, up to 1MiB");
  declare_dictionary(arguments, options.dictionary,
                     "Code FILE as one message with this dictionary");
  arguments.operand("FILE", options.file, "The text; - is standard input");
  arguments.flag("--json", options.json, "Print the page's data as JSON");
  return arguments.read(kFooter) ? run_explain(options) : Status::agreement;
}

}  // namespace pmzip::oracle
