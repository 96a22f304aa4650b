#include "cli/pmzip/options/arguments.hpp"

#include <cstdlib>
#include <sstream>

#include "cli/pmzip/files/input.hpp"
#include "cli/pmzip/messages/report.hpp"
#include "cli/pmzip/options/flags.hpp"

namespace pmzip::cli {
namespace {

void apply_environment(Options& options) {
  const char* const variable = std::getenv("PMZIP_OPT");
  if (variable == nullptr) return;
  std::istringstream text(variable);
  std::vector<std::string> words;
  for (std::string word; text >> word;) words.push_back(word);
  try {
    options.ignored_words = parse_flags(flags_for(options), std::move(words));
  } catch (const UsageError& error) {
    throw UsageError(std::string("PMZIP_OPT: ") + error.what());
  }
}

void apply_program_name(std::string_view program, Options& options) {
  if (program == "unpmzip" || program == "pmzcat") options.mode = Mode::decompress;
  if (program == "pmzcat") options.output = std::string(kStandardStream);
}

void apply_command_line(std::vector<std::string> words, Options& options) {
  // Two outputs or two lists on the command line are a mistake, but one may replace a default.
  auto default_output = std::exchange(options.output, std::nullopt);
  auto default_list = std::exchange(options.name_list, std::nullopt);
  options.files = parse_flags(flags_for(options), std::move(words));
  if (!options.output) options.output = std::move(default_output);
  if (!options.name_list) options.name_list = std::move(default_list);
  if (options.files.empty() && !options.name_list) options.files.emplace_back(kStandardStream);
}

}  // namespace

Options parse_arguments(std::string_view program, std::vector<std::string> words) {
  Options options;
  apply_environment(options);
  apply_program_name(program, options);
  apply_command_line(std::move(words), options);
  if (options.mode == Mode::compress && !options.format) options.format = Format::pmz;
  try {
    check_together(options);
  } catch (const Error& error) {
    throw UsageError(cause_of(error));
  }
  return options;
}

}  // namespace pmzip::cli
