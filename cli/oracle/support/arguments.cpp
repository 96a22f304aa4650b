#include "cli/oracle/support/arguments.hpp"

#include <fmt/format.h>

#include "common/text.hpp"

namespace pmzip::oracle {

Arguments::Arguments(std::string_view name, std::string_view job, std::vector<std::string> words)
    : name_(name), job_(job), words_(std::move(words)) {}

void Arguments::add(cli::Flag flag, Need need, bool repeats) {
  Option& option = options_.emplace_back(Option{flag.names.substr(flag.names.find("--")), need});
  if (need == Need::required) flag.summary += " (required)";
  flag.apply = [&option, repeats, keep = std::move(flag.apply)](const std::string& typed) {
    if (option.given && !repeats) throw cli::UsageError("give it only once");
    option.given = true;
    keep(typed);
  };
  flags_.push_back(std::move(flag));
}

void Arguments::flag(const char* names, bool& value, const char* help) {
  flags_.push_back({names, "", help, [&value](const std::string&) { value = true; }});
}

void Arguments::option(const char* names, const char* kind, std::string& value, const char* help,
                       Need need) {
  const std::string summary = value.empty() ? help : fmt::format("{} (default: {})", help, value);
  add({names, kind, summary, [&value](const std::string& typed) { value = typed; }}, need, false);
}

void Arguments::option(const char* names, const char* kind, std::optional<std::string>& value,
                       const char* help) {
  add({names, kind, help, [&value](const std::string& typed) { value = typed; }}, Need::optional,
      false);
}

void Arguments::option(const char* names, const char* kind, std::vector<std::string>& values,
                       const char* help, Need need) {
  add({names, kind, help, [&values](const std::string& typed) { values.push_back(typed); }}, need,
      true);
}

void Arguments::operand(const char* name, std::string& value, const char* help) {
  operands_ = {name, help, 1, 1, [&value](const std::string& typed) { value = typed; }};
}

void Arguments::operands(const char* name, std::vector<std::string>& values, const char* help,
                         Need need) {
  operands_ = {name, help, need == Need::required ? 1U : 0U, SIZE_MAX,
               [&values](const std::string& typed) { values.push_back(typed); }};
}

std::string Arguments::help(std::string_view footer) const {
  std::string usage = fmt::format("pmzip-oracle {} [OPTION]...", name_);
  std::string entries = cli::help_entries(flags_);
  if (operands_.most > 0) {
    usage += " " + (operands_.least == 0 ? "[" + operands_.name + "]" : operands_.name);
    if (operands_.most > 1) usage += "...";
    entries = cli::help_entry(operands_.name, operands_.help) + entries;
  }
  return fmt::format("{}\nUsage: {}\n\n{}\n{}\n", job_, usage, entries, footer);
}

bool Arguments::read(std::string_view footer) {
  bool wants_help = false;
  flag("-h,--help", wants_help, "Print this help");
  const std::vector<std::string> operands = cli::parse_flags(flags_, words_);
  if (wants_help) {
    fmt::print("{}", help(footer));
    return false;
  }
  for (const Option& option : options_) {
    if (option.need == Need::required && !option.given) {
      throw cli::UsageError(fmt::format("{} is required", option.name));
    }
  }
  if (operands.size() < operands_.least) throw cli::UsageError(operands_.name + " is required");
  if (operands.size() > operands_.most) {
    throw cli::UsageError(quote(operands[operands_.most]) + " is one argument too many");
  }
  for (const std::string& operand : operands) operands_.keep(operand);
  return true;
}

}  // namespace pmzip::oracle
