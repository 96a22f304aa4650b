#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "cli/oracle/support/coding.hpp"

namespace pmzip::oracle {

// Whether the text means only itself to a shell, however it is quoted.
bool is_inert(std::string_view text);
// The text as one word of a shell command.
std::string shell_word(std::string_view text);

// A user's shell command, with placeholders such as {in}.
//
// No quoting of ours could be right both bare, within the user's quotes and in a nested `sh -c`.
// So nothing is quoted, and every value is inert instead.
class CommandLine {
 public:
  // Throws `Trouble` if the command is empty. With `names_settings`, each setting's key is a
  // placeholder too, as in {order}: an archiver has flags of its own, and cannot take {codec}.
  explicit CommandLine(std::string pattern, bool names_settings = false);

  const std::string& pattern() const { return pattern_; }
  bool has(std::string_view placeholder) const;
  // Whether the command learns the value of a setting.
  bool is_told(std::string_view key) const;

  // The paths must be inert. `dictionary` is that of the coding's sample, if it has one.
  std::string filled(const std::string& in, const std::string& out, const Coding& coding,
                     std::uint64_t size, const std::string& dictionary) const;

 private:
  bool has_at(std::size_t place, std::string_view placeholder) const;

  std::string pattern_;
  bool names_settings_;
};

}  // namespace pmzip::oracle
