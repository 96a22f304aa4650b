// The command line. This is the one source file that includes CLI11.

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <cerrno>
#include <cstdio>
#include <cstring>

#include "cli/oracle/check/check.hpp"
#include "cli/oracle/explain/explain.hpp"
#include "cli/oracle/paper/paper.hpp"
#include "cli/oracle/stats/stats.hpp"
#include "cli/oracle/support/display.hpp"
#include "cli/oracle/trace/trace.hpp"
#include "cli/oracle/vectors/vectors.hpp"
#include "cli/oracle/verify/verify.hpp"
#include "pmzip/codec.hpp"

namespace pmzip::oracle {
namespace {

// CLI11 would read a file named "[a,b]" as a list. A zero byte, which no argument holds, stops it.
std::string shielded(const std::string& argument) {
  return argument.ends_with(']') ? argument + '\0' : argument;
}

std::string unshielded(const std::string& argument) {
  return argument.substr(0, argument.find('\0'));
}

void store(const std::string& text, std::string& value) { value = text; }
void store(const std::string& text, std::optional<std::string>& value) { value = text; }
void store(const std::string& text, std::vector<std::string>& values) { values.push_back(text); }

// Declares a subcommand's arguments, and runs it once they are read.
template <class Options>
class Command {
 public:
  template <class Run>
  Command(CLI::App& program, const char* name, const char* job, Status& status, Run run)
      : app_(program.add_subcommand(name, job)) {
    app_->callback([options = options_, run, &status] { status = run(*options); });
  }

  CLI::Option* flag(const char* names, bool Options::*member, const char* help) {
    return app_->add_flag(names, *options_.*member, help);
  }

  // Values stay as typed, so that each subcommand words its own complaints.
  template <class Value>
  CLI::Option* option(const char* names, const char* kind, Value Options::*member,
                      const char* help) {
    Value& value = *options_.*member;
    const auto keep = [&value](const CLI::results_t& arguments) {
      for (const std::string& argument : arguments) store(unshielded(argument), value);
      return true;
    };
    CLI::Option* option = app_->add_option(names, keep, help)->type_name(kind);
    if constexpr (std::is_same_v<Value, std::vector<std::string>>) {
      option->take_all()->allow_extra_args(names[0] != '-');
    } else if constexpr (std::is_same_v<Value, std::string>) {
      if (!value.empty()) option->description(std::string(help) + " (default: " + value + ")");
    }
    return option;
  }

  void json(const char* help = "Print JSON") { flag("--json", &Options::json, help); }
  void footer(const char* text) { app_->footer(text); }

 private:
  std::shared_ptr<Options> options_ = std::make_shared<Options>();
  CLI::App* app_;
};

constexpr const char* kCodecHelp = "NAME[:key=value,...]";

void add_verify(CLI::App& program, Status& status) {
  using Options = VerifyOptions;
  Command<Options> command(program, "verify", "Compare the two engines on files, bit for bit",
                           status, [](const Options& options) { return run_verify(options); });
  command.option("-m,--codec", "CODEC", &Options::codecs, "May be repeated (default: every codec)");
  command.option("FILE...", "", &Options::files, "The texts; - is standard input")->required();
  command.json();
  command.footer(R"(Both engines encode each file, and each decodes the other's stream.
Speeds are in 10^6 bytes of text per second of processor time.

Examples:
  pmzip-oracle verify book.txt
  pmzip-oracle verify -m lzw-pm -m ppmii:order=4 *.txt)");
}

void add_stats(CLI::App& program, Status& status) {
  using Options = StatsOptions;
  Command<Options> command(program, "stats", "Count a file's bits by their source", status,
                           run_stats);
  command.option("-m,--codec", "CODEC", &Options::codec, kCodecHelp)->required();
  command.option("FILE", "", &Options::file, "The text; - is standard input")->required();
  command.json();
  command.footer(R"(Example:
  pmzip-oracle stats -m lz77-pm:order=2 --json paper2)");
}

void add_trace(CLI::App& program, Status& status) {
  using Options = TraceOptions;
  Command<Options> command(program, "trace", "Print every coding step of the reference", status,
                           run_trace);
  command.option("-m,--codec", "CODEC", &Options::codec, kCodecHelp);
  command.flag("-d,--decode", &Options::decode, "FILE is a stream: trace it to its first fault");
  command.option("--format", "FORMAT", &Options::format,
                 "raw, zip98 or pmz (default: raw; pmz for -d without -m)");
  command.option("--size", "BYTES", &Options::size, "The size of a raw stream's text, for -d");
  command.option("--from", "OFFSET", &Options::from, "Show the steps from this byte of text on");
  command.option("--length", "BYTES", &Options::length, "Show the steps of this many bytes");
  command.option("FILE", "", &Options::file, "The text or stream; - is standard input")->required();
  command.json("Print JSON Lines");
  command.footer(R"(Examples:
  printf abracadabra | pmzip-oracle trace -m ppmc:order=2 -
  pmzip-oracle trace -m lzw --from 5000 --length 40 book.txt
  pmzip-oracle trace -d -m lzw --size 1500 mine.raw
  pmzip-oracle trace -d damaged.pmz)");
}

void add_check(CLI::App& program, Status& status) {
  using Options = CheckOptions;
  Command<Options> command(program, "check", "Judge another implementation of a codec", status,
                           run_check);
  command.option("-m,--codec", "CODEC", &Options::codec, kCodecHelp)->required();
  command.option("--encoder", "COMMAND", &Options::encoder, "A shell command that encodes");
  command.option("--decoder", "COMMAND", &Options::decoder, "A shell command that decodes");
  command.option("--format", "FORMAT", &Options::format, "raw, zip98 or pmz");
  command.flag("--exact", &Options::exact, "Try CODEC alone, and vary no setting");
  command.option("--cases", "N", &Options::cases, "The number of generated texts");
  command.option("--seed", "N", &Options::seed, "Chooses the generated texts");
  command.option("--max-size", "BYTES", &Options::max_size, "The longest generated text");
  command.option("--timeout", "SECONDS", &Options::timeout, "The time limit of each run");
  command.option("--shrink-runs", "N", &Options::shrink_runs, "Runs to spend shrinking a failure");
  command.option("--reject-status", "N", &Options::reject_status,
                 "Only this exit status rejects; others are crashes");
  command.option("--save", "DIR", &Options::save, "Where to make pmzip-failure-N/");
  command.option("FILE...", "", &Options::files, "Texts of your own, to try as well");
  command.json();
  command.footer(R"(In a command:
  {in}          the file to read; without it, the input is on standard input
  {out}         the file to write; without it, standard output is taken
  {size}        the size of the text, in bytes
  {codec}       the codec with every setting, as lz77:buffer=256KiB
  {block_size}  the block size of a pmz frame, in bytes

Settings that -m gives stay fixed. The others vary if the command has {codec}.
A decoder rejects a stream by exiting with a status other than 0.

Examples:
  pmzip-oracle check -m lzw-pm \
    --encoder 'python3 lzw.py encode {codec} {in} {out}' \
    --decoder 'python3 lzw.py decode {codec} {size} {in} {out}'
  pmzip-oracle check -m ppmii --format zip98 --decoder ./unppmd book.txt)");
}

void add_vectors(CLI::App& program, Status& status) {
  using Options = VectorsOptions;
  Command<Options> command(program, "vectors", "Write the conformance vectors", status,
                           run_vectors);
  command.option("-m,--codec", "NAME", &Options::sets,
                 "A codec's name, or frame; may be repeated (default: all)");
  command.flag("--folders", &Options::folders, "Put each algorithm's streams in a folder");
  command.option("DIR", "", &Options::directory, "Gets the streams, texts/ and manifest.json")
      ->required();
  command.json();
  command.footer(R"(Examples:
  pmzip-oracle vectors vectors
  pmzip-oracle vectors -m lzw -m frame testdata)");
}

void add_paper(CLI::App& program, Status& status) {
  using Options = PaperOptions;
  Command<Options> command(program, "paper", "Print the papers' tables beside our figures", status,
                           run_paper);
  command.option("--corpus", "DIR", &Options::corpus, "Holds calgary/, canterbury/ and silesia/")
      ->required();
  command.option("--table", "ID", &Options::tables,
                 "A table or a paper; may be repeated (default: all)");
  command.flag("--progress", &Options::progress, "Show progress even without a terminal");
  command.flag("--markdown", &Options::markdown, "Print Markdown");
  command.json();
  command.footer(R"(Tables: dpm-1995:1 dpm-1999:1 dpm-1999:2 ppmvc-2004:1 ppmvc-2004:2
        vlppm-2011:I vlppm-2011:II vlppm-2011:fig4

The exit status is 1 if a figure is outside its range. Missing files are named.

Examples:
  pmzip-oracle paper --corpus corpus
  pmzip-oracle paper --corpus corpus --table dpm-1999 --markdown)");
}

void add_explain(CLI::App& program, Status& status) {
  using Options = ExplainOptions;
  Command<Options> command(program, "explain", "Make a page that shows what each byte cost", status,
                           run_explain);
  command.option("-m,--codec", "CODEC", &Options::codecs, "Repeat it for codecs side by side")
      ->required();
  command.option("-o,--output", "PAGE", &Options::output, "The HTML file; - is standard output");
  command.option("--from", "OFFSET", &Options::from, "The first byte to show");
  command.option("--length", "BYTES", &Options::length, "How much to show, up to 1MiB");
  command.option("FILE", "", &Options::file, "The text; - is standard input")->required();
  command.json("Print the page's data as JSON");
  command.footer(R"(The page needs no other file and no network. Its plots cover the whole text.

Examples:
  pmzip-oracle explain -m lzw-pm -m ppmc -m vlppm book.txt -o book.html
  pmzip-oracle explain -m ppmii --from 500KiB --length 8KiB book.txt -o late.html)");
}

std::string program_footer() {
  std::vector<std::string> names;
  for (const CodecInfo& info : codecs()) names.emplace_back(info.name);
  return "Codecs: " + joined(names, " ") + R"(

Exit status: 0 agreement, 1 a difference, 2 trouble.

Examples:
  pmzip-oracle verify book.txt
  pmzip-oracle check -m lzw --encoder './my-lzw {codec} {in} {out}'
  pmzip-oracle explain -m lzw -m ppmii book.txt -o book.html
  pmzip-oracle check --help)";
}

Status run(int argc, char** argv) {
  Status status = Status::agreement;
  CLI::App program("Verify, trace and explain pmzip's codecs, and judge other implementations.",
                   "pmzip-oracle");
  program.set_version_flag("-V,--version", "pmzip-oracle " PMZIP_ORACLE_VERSION);
  program.require_subcommand(0, 1);
  for (const auto add :
       {add_verify, add_stats, add_trace, add_check, add_vectors, add_paper, add_explain}) {
    add(program, status);
  }
  program.footer(program_footer());
  std::vector<std::string> last_first;
  for (int index = argc - 1; index > 0; --index) last_first.push_back(shielded(argv[index]));
  try {
    program.parse(last_first);
  } catch (const CLI::Success& request) {
    program.exit(request);
    return Status::agreement;
  } catch (const CLI::ParseError& error) {
    const auto chosen = program.get_subcommands();
    throw Trouble(printable(error.what()) + "\nTry 'pmzip-oracle " +
                  (chosen.empty() ? "" : chosen[0]->get_name() + " ") + "--help'.");
  }
  if (program.get_subcommands().empty()) {
    throw Trouble("a subcommand is needed\n\n" + program.help());
  }
  return status;
}

}  // namespace
}  // namespace pmzip::oracle

int main(int argc, char** argv) {
  using namespace pmzip::oracle;
  try {
    const Status status = run(argc, argv);
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return static_cast<int>(status);
    complain(std::string("cannot write to standard output: ") + std::strerror(errno));
  } catch (const std::bad_alloc&) {
    complain("out of memory");
  } catch (const std::exception& error) {
    complain(error.what());
  }
  return static_cast<int>(Status::trouble);
}
