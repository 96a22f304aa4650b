#include "cli/pmzip/files/input.hpp"
#include "cli/pmzip/messages/report.hpp"
#include "cli/pmzip/options/flags.hpp"

namespace pmzip::cli {

Options parse_arguments(std::vector<std::string> words) {
  Options options;
  options.files = parse_flags(flags_for(options), std::move(words));
  if (options.files.empty() && !options.name_list) options.files.emplace_back(kStandardStream);
  try {
    check_together(options);
  } catch (const Error& error) {
    throw UsageError(cause_of(error));
  }
  return options;
}

}  // namespace pmzip::cli
