#pragma once

#include <functional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

// Reads a command line as GNU programs do, from one table that also gives the lines of --help.
namespace pmzip::cli {

/// A mistake on the command line.
class UsageError : public std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Flag {
  /// Every spelling, the short ones first: "-c,--stdout,--to-stdout".
  std::string_view names;
  /// What --help calls its value. Empty if it takes none, and "[FILE]" if it can do without.
  std::string_view value_name;
  /// Empty for a flag that --help leaves out.
  std::string summary;
  /// Gets the value as it was typed, or an empty one. The flag's name is put before the message of
  /// a `UsageError` from it.
  std::function<void(const std::string& value)> apply;
  /// Otherwise --name= is refused, since it mostly comes from a variable that was not set.
  bool may_be_empty = false;
};

enum class FlagsEnd {
  at_dashes,         ///< flags and operands mix until "--"
  at_first_operand,  ///< for what comes before a subcommand
};

/// Applies the flags among `words` from left to right, and returns the other words. A long name
/// may be cut to any start that no other flag shares. Throws `UsageError`. Not for two threads at
/// once, since getopt_long keeps global state.
std::vector<std::string> parse_flags(std::span<const Flag> flags, std::vector<std::string> words,
                                     FlagsEnd end = FlagsEnd::at_dashes);

/// One entry of --help, wrapped at 80 columns.
std::string help_entry(std::string_view usage, std::string_view summary);

/// The entries of the flags that have a summary.
std::string help_entries(std::span<const Flag> flags);

}  // namespace pmzip::cli
