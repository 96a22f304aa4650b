#include <CLI/CLI.hpp>
#include <map>

#include "cli/pmzip/files/input.hpp"
#include "cli/pmzip/messages/report.hpp"
#include "cli/pmzip/options/flags.hpp"
#include "common/text.hpp"

namespace pmzip::cli {
namespace {

using FlagOf = std::map<const CLI::Option*, const Flag*>;

FlagOf declare_flags(CLI::App& app) {
  FlagOf flag_of;
  for (const FlagGroup& group : flag_groups()) {
    for (const Flag& flag : group.flags) {
      const std::string names(flag.names);
      CLI::Option* option = flag.value_name.empty() ? app.add_flag(names) : app.add_option(names);
      option->take_all();
      option->disable_flag_override(!names.ends_with("{-}"));
      flag_of[option] = &flag;
    }
  }
  return flag_of;
}

// CLI11 would take the next word for the value, so that `--output=$UNSET a b` would write to a.
void refuse_empty_values(std::span<const char* const> arguments) {
  for (const std::string_view word : arguments) {
    if (word == "--") return;
    if (word.starts_with("--") && word.find('=') == word.size() - 1) {
      throw UsageError(quote(word) + " has no value");
    }
  }
}

// CLI11 says "--threads: 1 required missing" and "keep was given a disallowed flag override".
std::string in_plain_words(const CLI::ParseError& error) {
  std::string text = error.what();
  const std::string flag = text.substr(0, text.find_first_of(": "));
  if (text.ends_with("missing")) return flag + " needs a value";
  if (text.ends_with("override")) return "--" + flag + " takes no value";
  return text;
}

void apply_in_order(const CLI::App& app, const FlagOf& flag_of, Options& options) {
  std::map<const CLI::Option*, std::size_t> uses;
  for (const CLI::Option* option : app.parse_order()) {
    try {
      flag_of.at(option)->apply(options, option->results().at(uses[option]++));
    } catch (const UsageError& error) {
      throw UsageError(option->get_name() + ": " + error.what());
    } catch (const Error& error) {
      throw UsageError(option->get_name() + ": " + cause_of(error));
    }
  }
}

// Files are what CLI11 leaves over: as a positional, the name "[a,b]" would be read as a list.
std::vector<std::string> files_among(std::vector<std::string> words) {
  const auto mark = std::find(words.begin(), words.end(), "--");
  const auto is_flag = [](const std::string& word) { return word.size() > 1 && word[0] == '-'; };
  if (const auto unknown = std::find_if(words.begin(), mark, is_flag); unknown != mark) {
    throw UsageError("there is no option " + quote(*unknown));
  }
  if (mark != words.end()) words.erase(mark);
  return words;
}

}  // namespace

Options parse_arguments(std::span<const char* const> arguments) {
  refuse_empty_values(arguments);
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  const FlagOf flag_of = declare_flags(app);

  Options options;
  try {
    app.parse(std::vector<std::string>(arguments.rbegin(), arguments.rend()));
    apply_in_order(app, flag_of, options);
    options.files = files_among(app.remaining());
    if (options.files.empty() && !options.name_list) options.files.emplace_back(kStandardStream);
    check_together(options);
  } catch (const CLI::ParseError& error) {
    throw UsageError(in_plain_words(error));
  } catch (const Error& error) {
    throw UsageError(cause_of(error));
  }
  return options;
}

}  // namespace pmzip::cli
