// Chooses the subcommand.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>

#include "cli/oracle/subcommands.hpp"
#include "cli/oracle/support/display.hpp"
#include "common/text.hpp"
#include "pmzip/codec.hpp"

namespace pmzip::oracle {
namespace {

struct Subcommand {
  std::string_view name;
  std::string_view job;
  Status (*run)(Arguments&);
};

constexpr auto kSubcommands = std::to_array<Subcommand>({
    {"verify", "Compare the two engines on files, bit for bit", verify_command},
    {"stats", "Count a file's bits by their source", stats_command},
    {"trace", "Print every coding step of the reference", trace_command},
    {"check", "Judge another implementation of a codec", check_command},
    {"vectors", "Write the conformance vectors", vectors_command},
    {"paper", "Print the papers' tables beside our figures", paper_command},
    {"explain", "Make a page that shows what each byte cost", explain_command},
    {"rules", "List the rules that the reference names", rules_command},
});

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

std::string program_help(std::span<const cli::Flag> flags) {
  std::string entries;
  for (const Subcommand& each : kSubcommands) entries += cli::help_entry(each.name, each.job);
  return fmt::format(
      "Verify, trace and explain pmzip's codecs, and judge other implementations.\n"
      "Usage: pmzip-oracle SUBCOMMAND [ARGUMENT]...\n\n{}\n{}\n{}",
      entries, cli::help_entries(flags), program_footer());
}

// Sets `chosen` once the subcommand is known.
Status dispatch(const std::vector<std::string>& all_words, std::string& chosen) {
  bool wants_help = false;
  bool wants_version = false;
  const std::array<cli::Flag, 2> flags{{
      {"-h,--help", "", "Print this help", [&](const std::string&) { wants_help = true; }},
      {"-V,--version", "", "Print the version", [&](const std::string&) { wants_version = true; }},
  }};
  const std::vector<std::string> words =
      cli::parse_flags(flags, all_words, cli::FlagsEnd::at_first_operand);
  if (wants_version || (wants_help && words.empty())) {
    fmt::print("{}\n", wants_version ? "pmzip-oracle " PMZIP_ORACLE_VERSION : program_help(flags));
    return Status::agreement;
  }
  if (words.empty()) throw Trouble("a subcommand is needed\n\n" + program_help(flags));
  const auto* subcommand = std::ranges::find(kSubcommands, words[0], &Subcommand::name);
  if (subcommand == kSubcommands.end()) {
    throw cli::UsageError("there is no subcommand " + quote(words[0]));
  }
  chosen = words[0] + " ";
  std::vector<std::string> rest(words.begin() + 1, words.end());
  if (wants_help) rest = {"--help"};
  Arguments arguments(subcommand->name, subcommand->job, std::move(rest));
  return subcommand->run(arguments);
}

Status run(const std::vector<std::string>& words) {
  std::string chosen;
  try {
    return dispatch(words, chosen);
  } catch (const cli::UsageError& error) {
    throw Trouble(printable(error.what()) + "\nTry 'pmzip-oracle " + chosen + "--help'.");
  }
}

}  // namespace
}  // namespace pmzip::oracle

int main(int argc, char** argv) {
  using namespace pmzip::oracle;
  try {
    const Status status = run({argv + 1, argv + argc});
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return static_cast<int>(status);
    complain(std::string("cannot write to standard output: ") + std::strerror(errno));
  } catch (const std::bad_alloc&) {
    complain("out of memory");
  } catch (const std::exception& error) {
    complain(error.what());
  }
  return static_cast<int>(Status::trouble);
}
