#include "cli/support/flag_parser.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <getopt.h>

#include <algorithm>
#include <map>
#include <utility>

#include "common/text.hpp"

namespace pmzip::cli {
namespace {

// getopt_long returns a short flag's letter, so the codes of long flags lie above every letter.
constexpr int kFirstLongCode = 256;

std::vector<std::string_view> parts_between(char separator, std::string_view text) {
  std::vector<std::string_view> parts;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find(separator, start), text.size());
    parts.push_back(text.substr(start, end - start));
    start = end + 1;
  }
  return parts;
}

bool is_long(std::string_view name) { return name.starts_with("--"); }

/// The name for messages: the first long one, if there is one.
std::string_view main_name(const Flag& flag) {
  const std::vector<std::string_view> names = parts_between(',', flag.names);
  const auto found = std::ranges::find_if(names, is_long);
  return found == names.end() ? names.front() : *found;
}

int value_rule(const Flag& flag) {
  if (flag.value_name.empty()) return no_argument;
  return flag.value_name.starts_with('[') ? optional_argument : required_argument;
}

/// The flags in the two forms that getopt_long takes, and the way back from the codes it returns.
class GetoptTable {
 public:
  /// The leading '-' has operands returned in their place, whatever POSIXLY_CORRECT says.
  GetoptTable(std::span<const Flag> flags, FlagsEnd end)
      : letters_(end == FlagsEnd::at_dashes ? "-:" : "+:") {
    // The names of one flag share a code, so that a start of two of them is not ambiguous.
    int long_code = kFirstLongCode;
    for (const Flag& flag : flags) {
      for (const std::string_view name : parts_between(',', flag.names)) add(flag, name, long_code);
      ++long_code;
    }
    for (const auto& [name, code] : long_codes_) {
      long_options_.push_back({name.c_str(), value_rule(flag_of(code)), nullptr, code});
    }
    long_options_.push_back({});
  }
  GetoptTable(const GetoptTable&) = delete;

  const char* letters() const { return letters_.c_str(); }
  const option* long_options() const { return long_options_.data(); }
  const Flag& flag_of(int code) const { return *flags_.at(code); }

  /// Why getopt_long refused `word`. `code` is what it left in optopt.
  std::string objection(int code, std::string_view word) const {
    if (code >= kFirstLongCode) return fmt::format("{} takes no value", main_name(flag_of(code)));
    if (code != 0) return "there is no option " + quote(std::string{'-', static_cast<char>(code)});
    const std::string_view typed = word.substr(0, word.find('='));
    std::vector<std::string> matches;
    for (const auto& [name, unused] : long_codes_) {
      if (typed != "--" && name.starts_with(typed.substr(2))) matches.push_back("--" + name);
    }
    if (matches.empty()) return "there is no option " + quote(word);
    return fmt::format("{} is ambiguous: it could be {}", quote(typed), fmt::join(matches, ", "));
  }

 private:
  void add(const Flag& flag, std::string_view name, int long_code) {
    flags_[is_long(name) ? long_code : name[1]] = &flag;
    if (is_long(name)) {
      long_codes_.emplace(name.substr(2), long_code);
    } else {
      letters_ += name[1];
      if (value_rule(flag) != no_argument) letters_ += ':';
      if (value_rule(flag) == optional_argument) letters_ += ':';
    }
  }

  std::string letters_;
  std::map<std::string, int> long_codes_;
  std::vector<option> long_options_;
  std::map<int, const Flag*> flags_;
};

void apply_flag(const Flag& flag, const char* value) {
  try {
    flag.apply(value == nullptr ? "" : value);
  } catch (const UsageError& error) {
    throw UsageError(fmt::format("{}: {}", main_name(flag), error.what()));
  }
}

/// "-o, --output=FILE" or "    --files[=FILE]".
std::string usage_of(const Flag& flag) {
  const std::string_view name = main_name(flag);
  std::string usage(name);
  if (is_long(name)) {
    usage = fmt::format("{:<4}{}", is_long(flag.names) ? "" : flag.names.substr(0, 3), name);
  }
  if (value_rule(flag) == no_argument) return usage;
  if (value_rule(flag) == optional_argument) return usage.append("[=").append(flag.value_name, 1);
  return usage.append(is_long(name) ? "=" : " ").append(flag.value_name);
}

}  // namespace

std::vector<std::string> parse_flags(std::span<const Flag> flags, std::vector<std::string> words,
                                     FlagsEnd end) {
  constexpr int kOperand = 1;
  const GetoptTable table(flags, end);
  words.insert(words.begin(), "program");
  std::vector<char*> argv(words.size() + 1);
  std::ranges::transform(words, argv.begin(), [](std::string& word) { return word.data(); });
  const auto next = [&] {
    return getopt_long(static_cast<int>(words.size()), argv.data(), table.letters(),
                       table.long_options(), nullptr);
  };

  std::vector<std::string> operands;
  optind = 0;  // makes getopt_long forget any earlier command line
  for (int code = next(); code != -1; code = next()) {
    const char* const word = argv[optind - 1];
    // Release 1.0 took --json=true for --json.
    if (code == '?' && optopt >= kFirstLongCode && std::string_view(word).ends_with("=true")) {
      apply_flag(table.flag_of(optopt), nullptr);
      continue;
    }
    if (code == '?') throw UsageError(table.objection(optopt, word));
    if (code == ':') {
      throw UsageError(fmt::format("{} needs a value", main_name(table.flag_of(optopt))));
    }
    if (code == kOperand) {
      operands.emplace_back(optarg);
      continue;
    }
    const Flag& flag = table.flag_of(code);
    const bool ends_at_equals = optarg != nullptr && *optarg == '\0' && optarg != word;
    if (ends_at_equals && !flag.may_be_empty) throw UsageError(quote(word) + " has no value");
    apply_flag(flag, optarg);
  }
  operands.insert(operands.end(), words.begin() + optind, words.end());
  return operands;
}

std::string help_entry(std::string_view usage, std::string_view summary) {
  constexpr std::size_t kMargin = 26;
  constexpr std::size_t kColumns = 80;
  std::string text;
  std::string line = fmt::format("{:<{}}", fmt::format("  {}", usage), kMargin);
  const auto end_line = [&] { text += std::exchange(line, std::string(kMargin, ' ')) + '\n'; };
  if (line.size() > kMargin) end_line();
  for (const std::string_view word : parts_between(' ', summary)) {
    if (line.size() > kMargin && line.size() + 1 + word.size() > kColumns) end_line();
    line.append(" ").append(word);
  }
  end_line();
  return text;
}

std::string help_entries(std::span<const Flag> flags) {
  std::string text;
  for (const Flag& flag : flags) {
    if (!flag.summary.empty()) text += help_entry(usage_of(flag), flag.summary);
  }
  return text;
}

}  // namespace pmzip::cli
