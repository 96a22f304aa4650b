// Runs less with pmzip as its input filter.

#include <fcntl.h>
#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <stdexcept>

#include "cli/pmzip/companions/child.hpp"
#include "cli/pmzip/companions/companions.hpp"
#include "cli/pmzip/files/output.hpp"
#include "pmzip/pmzip.hpp"

namespace pmzip::cli {
namespace {

constexpr std::string_view kLessHelp = R"(Usage: pmzless [OPTION]... [FILE]...
Show each FILE in less, decompressed if it is compressed.
With no FILE, or when FILE is -, read standard input.
The options are those of less, and --dictionary=FILE for that of pmz files.
'man pmzless' tells more.
)";

// "||" lets the filter's output be empty, and "-" applies the filter to standard input too.
constexpr const char* kLessFilter = R"(||-"$PMZLESS_PMZIP" -dcfq --format=auto -- %s)";
constexpr const char* kPrimedLessFilter =
    R"(||-"$PMZLESS_PMZIP" -dcfq --format=auto -D "$PMZLESS_DICTIONARY" -- %s)";
// less puts a backslash before each of these in a name. Its own list misses some.
constexpr const char* kShellCharacters = " \t\n!\"#$%&'()*;<=>?[\\]^`{|}~";

// less hands the name to a shell, where no backslash makes a line break harmless. Such a file is
// opened here, and less gets the name of the descriptor.
std::string name_for_less(const std::string& word) {
  if (word.find('\n') == std::string::npos) return word;
  const int descriptor = open(word.c_str(), O_RDONLY | O_NOCTTY);
  if (descriptor < 0) fail(word, with_errno("cannot open"));
  return fmt::format("/dev/fd/{}", descriptor);
}

// Takes pmzip's flag out of those of less, whose own -D sets colours.
std::optional<std::string> take_dictionary(std::vector<std::string>& words) {
  constexpr std::string_view kFlag = "--dictionary=";
  std::optional<std::string> path;
  for (auto word = words.begin(); word != words.end() && *word != "--";) {
    if (*word == "--dictionary") {
      word = words.erase(word);
      if (word == words.end()) throw std::runtime_error("--dictionary needs a file");
      *word = std::string(kFlag).append(*word);
    }
    const bool is_ours = word->starts_with(kFlag);
    if (is_ours) path = word->substr(kFlag.size());
    word = is_ours ? words.erase(word) : word + 1;
  }
  return path;
}

}  // namespace

int run_pmzless(std::vector<std::string> words) {
  try {
    if (!words.empty() && (words[0] == "--help" || words[0] == "--version")) {
      print(words[0] == "--help" ? std::string(kLessHelp)
                                 : fmt::format("pmzless (pmzip) {}\n", version()));
      return 0;
    }
    setenv("PMZLESS_PMZIP", own_path().c_str(), 1);
    const std::optional<std::string> dictionary = take_dictionary(words);
    if (dictionary) setenv("PMZLESS_DICTIONARY", dictionary->c_str(), 1);
    setenv("LESSOPEN", dictionary ? kPrimedLessFilter : kLessFilter, 1);
    setenv("LESSMETACHARS", kShellCharacters, 1);
    unsetenv("LESSMETAESCAPE");
    unsetenv("LESSCLOSE");
    std::ranges::transform(words, words.begin(), name_for_less);
    words.insert(words.begin(), "less");
    become(std::move(words));
  } catch (const std::exception& error) {
    complain_as("pmzless", error.what());
    return 1;
  }
}

}  // namespace pmzip::cli
