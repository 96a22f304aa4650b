#include <exception>

#include "cli/pmzip/batch.hpp"
#include "cli/pmzip/files/signals.hpp"
#include "cli/pmzip/options/flags.hpp"
#include "cli/pmzip/options/pages.hpp"

int main(int argc, char** argv) {
  using namespace pmzip::cli;
  Reporter reporter;
  try {
    occupy_standard_descriptors();
    const Options options = parse_arguments({argv + (argc > 0 ? 1 : 0), argv + argc});
    reporter = Reporter(options.verbosity, options.warnings_count);
    if (options.page != Page::none) {
      print(page_text(options));
    } else {
      handle_signals();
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
