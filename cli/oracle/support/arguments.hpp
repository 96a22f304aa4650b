#pragma once

#include <deque>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/support/flag_parser.hpp"

namespace pmzip::oracle {

inline constexpr const char* kCodecHelp = "NAME[:key=value,...]";

enum class Need { optional, required };

// Declares a subcommand's arguments, and then reads them into the variables given. Values stay as
// typed, so that each subcommand words its own complaints.
class Arguments {
 public:
  // `words` follow the subcommand's name.
  Arguments(std::string_view name, std::string_view job, std::vector<std::string> words);
  Arguments(const Arguments&) = delete;
  Arguments& operator=(const Arguments&) = delete;

  void flag(const char* names, bool& value, const char* help);
  // What `value` holds now is the default.
  void option(const char* names, const char* kind, std::string& value, const char* help,
              Need need = Need::optional);
  void option(const char* names, const char* kind, std::optional<std::string>& value,
              const char* help);
  // May be repeated.
  void option(const char* names, const char* kind, std::vector<std::string>& values,
              const char* help, Need need = Need::optional);

  // A subcommand declares at most one of these two.
  void operand(const char* name, std::string& value, const char* help);
  void operands(const char* name, std::vector<std::string>& values, const char* help, Need need);

  // Gives false if it printed the help, which ends in `footer`. Throws `cli::UsageError`.
  bool read(std::string_view footer);

 private:
  struct Option {
    std::string_view name;
    Need need;
    bool given = false;
  };
  struct Operands {
    std::string name;
    std::string help;
    std::size_t least = 0;
    std::size_t most = 0;
    std::function<void(const std::string&)> keep;
  };

  void add(cli::Flag flag, Need need, bool repeats);
  std::string help(std::string_view footer) const;

  std::string_view name_;
  std::string_view job_;
  std::vector<std::string> words_;
  std::vector<cli::Flag> flags_;
  // The flags point into it.
  std::deque<Option> options_;
  Operands operands_;
};

}  // namespace pmzip::oracle
