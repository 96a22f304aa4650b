#include "conformance/cases/table.hpp"

#include <xxhash.h>

#include <array>
#include <iomanip>
#include <sstream>

#include "pmzip/reference_dictionary.hpp"

namespace pmzip::conformance {
namespace {

struct TableFile {
  std::string_view codec;
  std::string_view content;
};

// CMake makes the rows from the files in table/.
constexpr auto kTableFiles = std::to_array<TableFile>({
#include "rule_cases.inc"
});

void read_case_line(const std::string& key, const std::string& value, RuleCase& one) {
  if (key == "text") {
    for (Piece& piece : parse_recipe(value)) one.recipe.push_back(std::move(piece));
  } else if (key == "hash") {
    one.hash = value;
  } else if (key == "rules") {
    std::istringstream names(value);
    for (std::string name; names >> name;) one.rules.push_back(name);
  } else if (key == "in") {
    one.within = value;
  } else if (key == "for") {
    one.purpose += (one.purpose.empty() ? "" : " ") + value;
  } else {
    throw Error(ErrorCode::bad_argument, "a table of cases has no key '" + key + "'");
  }
}

// As many lines as the words need, each of which starts with the key.
std::string keyed_lines(std::string_view key, const std::string& value) {
  constexpr std::size_t kKeyWidth = 5;
  constexpr std::size_t kColumns = 100;
  std::string lines;
  std::size_t width = kColumns;
  std::istringstream words(value);
  for (std::string word; words >> word; width += 1 + word.size()) {
    if (width + 1 + word.size() > kColumns) {
      lines.append("\n").append(key).append(kKeyWidth - key.size(), ' ');
      width = kKeyWidth;
    }
    lines += " " + word;
  }
  return lines;
}

}  // namespace

std::vector<RuleCase> rule_cases(const CodecInfo& info) {
  for (const TableFile& file : kTableFiles) {
    if (file.codec == info.name) return parse_cases(file.content);
  }
  return {};
}

std::vector<RuleCase> parse_cases(std::string_view file) {
  std::vector<RuleCase> cases;
  std::istringstream lines{std::string(file)};
  for (std::string key, value; lines >> key;) {
    std::getline(lines, value);
    value.erase(0, value.find_first_not_of(' '));
    if (key.starts_with('#')) continue;
    if (key == "codec") {
      cases.push_back({Codec::parse(value)});
    } else if (cases.empty()) {
      throw Error(ErrorCode::bad_argument, "a case starts with 'codec', not '" + key + "'");
    } else {
      read_case_line(key, value, cases.back());
    }
  }
  return cases;
}

std::string format_cases(const std::vector<RuleCase>& cases) {
  std::string file = "# Written by ci/find-cases, which keeps each case that has a line 'for'.\n";
  for (const RuleCase& one : cases) {
    std::string names;
    for (const std::string& name : one.rules) names += name + " ";
    file += keyed_lines("codec", one.codec.to_string()) + keyed_lines("in", one.within) +
            keyed_lines("for", one.purpose) + keyed_lines("text", to_string(one.recipe)) +
            keyed_lines("hash", one.hash) + keyed_lines("rules", names) + "\n";
  }
  return file;
}

std::string hash_of(ByteView text) {
  std::ostringstream digits;
  digits << std::hex << std::setfill('0') << std::setw(16) << XXH3_64bits(text.data(), text.size());
  return digits.str();
}

EncodedText::EncodedText(const Scope& scope, const Codec& settings, Bytes plain)
    : codec(settings), text(std::move(plain)), profile(scope.rules(), text.size()) {
  if (scope.is_primed()) {
    stream = reference::encode_message({codec, {}}, text, {}, profile.listener());
    return;
  }
  const auto encode = scope.format() == Format::zip98 ? reference::with_rules::encode_zip98
                                                      : reference::with_rules::encode_raw;
  stream = encode(codec, text, {}, profile.listener());
}

}  // namespace pmzip::conformance
