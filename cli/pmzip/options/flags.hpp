#pragma once

#include <span>
#include <string>
#include <string_view>

#include "cli/pmzip/options/options.hpp"

namespace pmzip::cli {

/// One flag, for the parser and for --help.
struct Flag {
  /// In CLI11's notation: "-c,--stdout". Braces hold the value of a flag whose value is optional.
  std::string_view names;
  /// What --help calls the value that it needs, if it needs one.
  std::string_view value_name;
  /// Empty for a flag that --help describes in another way, or leaves to the manual.
  std::string_view summary;
  /// May throw `UsageError` or `Error`.
  void (*apply)(Options& options, const std::string& value);
};

struct FlagGroup {
  std::string_view title;
  std::span<const Flag> flags;
};

std::span<const FlagGroup> flag_groups();

/// Flags take effect from left to right. Throws `UsageError`.
Options parse_arguments(std::span<const char* const> arguments);

}  // namespace pmzip::cli
