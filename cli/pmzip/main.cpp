#include <algorithm>
#include <exception>

#include "cli/pmzip/batch.hpp"
#include "cli/pmzip/companions/companions.hpp"
#include "cli/pmzip/files/signals.hpp"
#include "cli/pmzip/machine.hpp"
#include "cli/pmzip/options/arguments.hpp"
#include "cli/pmzip/options/pages.hpp"
#include "cli/support/flag_parser.hpp"

namespace pmzip::cli {
namespace {

int run_pmzip(std::string_view program, std::vector<std::string> words) {
  Reporter reporter;
  try {
    occupy_standard_descriptors();
    const Options options = parse_arguments(program, std::move(words));
    reporter = Reporter(options.verbosity, options.warnings_count);
    for (const std::string& word : options.ignored_words) {
      reporter.remark(word, "ignored: PMZIP_OPT holds options, and no file names");
    }
    if (options.page != Page::none) {
      print(page_text(options));
    } else {
      handle_signals();
      spare_address_space();
      Batch(options, reporter).run();
    }
  } catch (const UsageError& error) {
    reporter.error(error.what());
    reporter.error("try 'pmzip --help'");
  } catch (const std::exception& error) {
    reporter.error(error.what());
  }
  return reporter.exit_status();
}

}  // namespace
}  // namespace pmzip::cli

int main(int argc, char** argv) {
  using namespace pmzip::cli;
  const std::string_view path = argc > 0 ? argv[0] : "";
  const std::string_view program = path.substr(path.rfind('/') + 1);
  std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
  if (program == "pmzgrep") return run_pmzgrep(std::move(words));
  if (program == "pmzless") return run_pmzless(std::move(words));
  return run_pmzip(program, std::move(words));
}
