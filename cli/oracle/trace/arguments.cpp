#include "cli/oracle/subcommands.hpp"
#include "cli/oracle/support/sample.hpp"
#include "cli/oracle/trace/trace.hpp"

namespace pmzip::oracle {

Status trace_command(Arguments& arguments) {
  constexpr std::string_view kFooter = R"(Examples:
  printf abracadabra | pmzip-oracle trace -m ppmc:order=2 -
  pmzip-oracle trace -m lzw --from 5000 --length 40 book.txt
  pmzip-oracle trace -d -m lzw --size 1500 mine.raw
  pmzip-oracle trace -d damaged.pmz
  pmzip-oracle trace -d --entry book.txt --actual mine.txt books.7z
  pmzip-oracle trace -m ppmii -D logs.txt line.txt
  pmzip-oracle trace -d -D logs.txt today.pmz)";
  TraceOptions options;
  arguments.option("-m,--codec", "CODEC", options.codec, kCodecHelp);
  arguments.flag("-d,--decode", options.decode, "FILE is a stream: trace it to its first fault");
  arguments.option("--format", "FORMAT", options.format,
                   "raw, zip98, pmz, 7z, zip or message (default: raw, or message with -D; -d "
                   "without -m tells pmz, 7z and zip apart)");
  declare_dictionary(arguments, options.dictionary, "The dictionary of a message or a frame");
  arguments.option("--entry", "NAME", options.entry, "Only this entry of an archive");
  arguments.option("--actual", "FILE", options.actual,
                   "What your decoder made of the stream: show where it went wrong");
  arguments.option("--size", "BYTES", options.size, "The size of a raw stream's text, for -d");
  arguments.option("--limit", "BYTES", options.limit, "Reject a message with more text, for -d");
  arguments.option("--from", "OFFSET", options.from, "Show the steps from this byte of text on");
  arguments.option("--length", "BYTES", options.length, "Show the steps of this many bytes");
  arguments.flag("--rules", options.all_rules, "Show every rule as it applies, not only events");
  arguments.operand("FILE", options.file, "The text or stream; - is standard input");
  arguments.flag("--json", options.json, "Print JSON Lines");
  return arguments.read(kFooter) ? run_trace(options) : Status::agreement;
}

}  // namespace pmzip::oracle
