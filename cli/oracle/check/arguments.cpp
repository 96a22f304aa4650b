#include "cli/oracle/check/check.hpp"
#include "cli/oracle/subcommands.hpp"
#include "cli/oracle/support/coding.hpp"

namespace pmzip::oracle {

Status check_command(Arguments& arguments) {
  constexpr std::string_view kFooter = R"(In a command:
  {in}          the file to read; without it, the input is on standard input
  {out}         the file to write; without it, standard output is taken
  {size}        the size of the text, in bytes
  {codec}       the codec with every setting, as lz77:buffer=256KiB
  {block_size}  the block size of a pmz frame, in bytes
  {dictionary}  with message and pmz: the file of the dictionary's sample
  {limit}       the most text that a message may decode to, in bytes
  {order}, {memory}, {restore}
                with 7z and zip: each setting as a number, the memory in bytes

Settings that -m gives stay fixed. The others vary if the command has {codec}.
A decoder rejects a stream by exiting with a status other than 0.
A pass lists the rules that it did not reach; a failure names the likeliest.

Examples:
  pmzip-oracle check -m lzw-pm \
    --encoder 'python3 lzw.py encode {codec} {in} {out}' \
    --decoder 'python3 lzw.py decode {codec} {size} {in} {out}'
  pmzip-oracle check -m ppmii --format zip98 --decoder ./unppmd book.txt
  pmzip-oracle check --format 7z --good-only --decoder 'bsdtar -xOf {in}'
  pmzip-oracle check -m blend --format message -D logs.txt \
    --encoder './pack {codec} {dictionary}' --decoder './unpack {codec} {dictionary} {limit}'
  pmzip-oracle check -m ppmii --format pmz --decoder 'pmzip -d -D {dictionary}')";
  CheckOptions options;
  std::optional<std::string> codec;
  std::optional<std::string> typed_format;
  arguments.option("-m,--codec", "CODEC", codec,
                   "NAME[:key=value,...]; required, except for 7z and zip");
  arguments.option("--encoder", "COMMAND", options.encoder, "A shell command that encodes");
  arguments.option("--decoder", "COMMAND", options.decoder, "A shell command that decodes");
  arguments.option("--format", "FORMAT", typed_format,
                   "raw, zip98, pmz, 7z, zip or message (default: raw, or message with -D)");
  arguments.option("-D,--dictionary", "SAMPLE", options.dictionaries,
                   "A dictionary of your own, to try as well; may be repeated");
  arguments.flag("--exact", options.exact, "Try CODEC alone, and vary no setting");
  arguments.flag("--good-only", options.good_only, "Leave out the streams that must be rejected");
  arguments.option("--cases", "N", options.cases, "The number of generated texts");
  arguments.option("--seed", "N", options.seed, "Chooses the generated texts");
  arguments.option("--max-size", "BYTES", options.max_size,
                   "The longest generated text (default: 4KiB)");
  arguments.option(
      "--fill-size", "BYTES", options.fill_size,
      "The longest text made to reach a rule (default: --max-size if that is given, or 4MiB)");
  arguments.option("--timeout", "SECONDS", options.timeout,
                   "The time limit of a run, for each 32KiB of text");
  arguments.option("--shrink-runs", "N", options.shrink_runs,
                   "Runs to spend narrowing down a failure");
  arguments.option("--reject-status", "N", options.reject_status,
                   "Only this exit status rejects; others are crashes");
  arguments.option("--save", "DIR", options.save, "Where to make pmzip-failure-N/");
  arguments.operands("FILE", options.files, "Texts of your own, to try as well", Need::optional);
  arguments.flag("--json", options.json, "Print JSON");
  if (!arguments.read(kFooter)) return Status::agreement;
  options.format = typed_format.value_or(options.dictionaries.empty() ? "raw" : "message");
  const Format format = parse_any_format(options.format);
  if (!codec && !is_archive(format)) throw cli::UsageError("--codec is required");
  options.codec = codec.value_or(format == Format::zip ? "ppmii" : "ppmdh");
  return run_check(options);
}

}  // namespace pmzip::oracle
