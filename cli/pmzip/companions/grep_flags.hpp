#pragma once

#include <optional>
#include <string>
#include <vector>

namespace pmzip::cli {

/// A command line of grep, taken apart so that grep can be run on one file at a time.
struct GrepRequest {
  /// For grep, each with its value. The patterns of -e and of the first operand are among them.
  std::vector<std::string> flags;
  std::vector<std::string> pattern_files;
  std::vector<std::string> files;
  /// For pmzip. It takes the place of grep's -D, which chooses files.
  std::optional<std::string> dictionary;
  std::string label_of_stdin = "(standard input)";
  std::optional<bool> shows_names;
  bool stops_at_a_match = false;
  bool hides_file_errors = false;
  bool wants_help = false;
  bool wants_version = false;
};

/// Throws `UsageError`.
GrepRequest parse_grep_arguments(std::vector<std::string> words);

}  // namespace pmzip::cli
