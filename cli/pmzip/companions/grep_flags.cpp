#include "cli/pmzip/companions/grep_flags.hpp"

#include <array>
#include <string_view>

#include "cli/pmzip/files/input.hpp"
#include "cli/support/flag_parser.hpp"

namespace pmzip::cli {
namespace {

// The flags of GNU grep that go to it as they are. The last name of each is the one passed on.
constexpr auto kGrepSwitches = std::to_array<std::string_view>({
    "-E,--extended-regexp",
    "-F,--fixed-strings",
    "-G,--basic-regexp",
    "-P,--perl-regexp",
    "-i,-y,--ignore-case",
    "--no-ignore-case",
    "-w,--word-regexp",
    "-x,--line-regexp",
    "-z,--null-data",
    "-v,--invert-match",
    "-b,--byte-offset",
    "-n,--line-number",
    "--line-buffered",
    "-o,--only-matching",
    "-a,--text",
    "-I",
    "-L,--files-without-match",
    "-l,--files-with-matches",
    "-c,--count",
    "-T,--initial-tab",
    "-Z,--null",
    "--no-group-separator",
    "-U,--binary",
});
constexpr auto kGrepSettings = std::to_array<std::string_view>({
    "-m,--max-count",
    "--binary-files",
    "-B,--before-context",
    "-A,--after-context",
    "-C,--context",
    "--group-separator",
});
constexpr std::string_view kDigitFlags = "-0-1-2-3-4-5-6-7-8-9";

std::string last_name_in(std::string_view names) {
  return std::string(names.substr(names.rfind(',') + 1));
}

void refuse_file_choice(const std::string& /*unused*/) {
  throw UsageError("pmzgrep does not choose files; try find DIR -type f -exec pmzgrep -H ... {} +");
}

void add_passed_flags(std::vector<std::string>& passed, std::vector<Flag>& table) {
  for (const std::string_view names : kGrepSwitches) {
    const auto pass = [&passed, names](const auto&) { passed.push_back(last_name_in(names)); };
    table.push_back({names, "", "", pass});
  }
  for (const std::string_view names : kGrepSettings) {
    const auto pass = [&passed, names](const std::string& value) {
      passed.push_back(last_name_in(names) + "=" + value);
    };
    table.push_back({names, "VALUE", "", pass});
  }
  // -12 arrives as -1 and -2, and means --context=12.
  for (std::size_t place = 0; place < kDigitFlags.size(); place += 2) {
    const std::string_view name = kDigitFlags.substr(place, 2);
    const auto pass = [&passed, digit = name[1]](const auto&) {
      if (passed.empty() || passed.back().find_first_not_of("-0123456789") != std::string::npos) {
        passed.emplace_back("-");
      }
      passed.back() += digit;
    };
    table.push_back({name, "", "", pass});
  }
}

}  // namespace

GrepRequest parse_grep_arguments(std::vector<std::string> words) {
  using Text = const std::string&;
  GrepRequest request;
  bool has_pattern = false;
  const auto add_pattern = [&](Text pattern) {
    request.flags.push_back("--regexp=" + pattern);
    has_pattern = true;
  };
  const auto set_color = [&](Text when) {
    request.flags.push_back(when.empty() ? "--color" : "--color=" + when);
  };
  std::vector<Flag> table{
      {"-e,--regexp", "PATTERNS", "", add_pattern},
      {"-f,--file", "FILE", "", [&](Text path) { request.pattern_files.push_back(path); }},
      {"-D,--dictionary", "FILE", "", [&](Text path) { request.dictionary = path; }},
      {"--color,--colour", "[WHEN]", "", set_color},
      {"--label", "LABEL", "", [&](Text label) { request.label_of_stdin = label; }},
      {"-H,--with-filename", "", "", [&](Text) { request.shows_names = true; }},
      {"-h,--no-filename", "", "", [&](Text) { request.shows_names = false; }},
      {"-q,--quiet,--silent", "", "", [&](Text) { request.stops_at_a_match = true; }},
      {"-s,--no-messages", "", "", [&](Text) { request.hides_file_errors = true; }},
      {"--help", "", "", [&](Text) { request.wants_help = true; }},
      {"-V,--version", "", "", [&](Text) { request.wants_version = true; }},
  };
  for (const std::string_view names :
       {"-r,--recursive", "-R,--dereference-recursive", "-d,--directories", "--devices",
        "--include", "--exclude", "--exclude-from", "--exclude-dir"}) {
    table.push_back({names, "[VALUE]", "", refuse_file_choice});
  }
  add_passed_flags(request.flags, table);
  for (Flag& flag : table) flag.may_be_empty = true;

  request.files = parse_flags(table, std::move(words));
  if (request.wants_help || request.wants_version) return request;
  if (!has_pattern && request.pattern_files.empty()) {
    if (request.files.empty()) throw UsageError("a pattern is needed");
    add_pattern(request.files.front());
    request.files.erase(request.files.begin());
  }
  if (request.files.empty()) request.files.emplace_back(kStandardStream);
  return request;
}

}  // namespace pmzip::cli
