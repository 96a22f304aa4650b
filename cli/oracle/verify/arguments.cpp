#include "cli/oracle/subcommands.hpp"
#include "cli/oracle/support/sample.hpp"
#include "cli/oracle/verify/verify.hpp"

namespace pmzip::oracle {

Status verify_command(Arguments& arguments) {
  constexpr std::string_view kFooter =
      R"(Both engines encode each file, and each decodes the other's stream.
Speeds are in 10^6 bytes of text per second of processor time.

Examples:
  pmzip-oracle verify book.txt
  pmzip-oracle verify -m lzw-pm -m ppmii:order=4 *.txt
  pmzip-oracle verify -D logs.txt lines/*)";
  VerifyOptions options;
  arguments.option("-m,--codec", "CODEC", options.codecs, "May be repeated (default: every codec)");
  declare_dictionary(arguments, options.dictionary,
                     "Code each FILE as one message with this dictionary");
  arguments.operands("FILE", options.files, "The texts; - is standard input", Need::required);
  arguments.flag("--json", options.json, "Print JSON");
  return arguments.read(kFooter) ? run_verify(options) : Status::agreement;
}

}  // namespace pmzip::oracle
