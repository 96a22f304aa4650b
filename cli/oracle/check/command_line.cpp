#include "cli/oracle/check/command_line.hpp"

#include <algorithm>
#include <vector>

#include "cli/oracle/support/status.hpp"

namespace pmzip::oracle {

bool is_inert(std::string_view text) {
  constexpr std::string_view kInert =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-./:=,";
  return !text.empty() && text[0] != '-' && text.find_first_not_of(kInert) == std::string::npos;
}

std::string shell_word(std::string_view text) {
  if (is_inert(text)) return std::string(text);
  std::string word = "'";
  for (const char letter : text) word += letter == '\'' ? "'\\''" : std::string(1, letter);
  return word + "'";
}

CommandLine::CommandLine(std::string pattern, bool names_settings)
    : pattern_(std::move(pattern)), names_settings_(names_settings) {
  if (pattern_.find_first_not_of(" \t\n") == std::string::npos) {
    throw Trouble("the command to check is empty");
  }
}

// "${size}" is the shell's own variable.
bool CommandLine::has_at(std::size_t place, std::string_view placeholder) const {
  return pattern_.compare(place, placeholder.size(), placeholder) == 0 &&
         (place == 0 || pattern_[place - 1] != '$');
}

bool CommandLine::has(std::string_view placeholder) const {
  for (std::size_t place = 0; place < pattern_.size(); ++place) {
    if (has_at(place, placeholder)) return true;
  }
  return false;
}

bool CommandLine::is_told(std::string_view key) const {
  return has("{codec}") || (names_settings_ && has("{" + std::string(key) + "}"));
}

std::string CommandLine::filled(const std::string& in, const std::string& out, const Coding& coding,
                                std::uint64_t size, const std::string& dictionary) const {
  std::vector<std::pair<std::string, std::string>> values{
      {"{in}", in},
      {"{out}", out},
      {"{size}", std::to_string(size)},
      {"{codec}", coding.codec.to_string()},
      {"{block_size}", std::to_string(coding.block_size)}};
  if (coding.sample) {
    // A limit that is not under test must not give away the size.
    const std::uint64_t ample = std::min(2 * size + 4 * kKiB, kMaxRawSize);
    values.emplace_back("{limit}", std::to_string(coding.limit.value_or(ample)));
    values.emplace_back("{dictionary}", dictionary);
  }
  for (const SettingInfo& setting : coding.codec.info().settings) {
    if (!names_settings_) break;
    values.emplace_back("{" + std::string(setting.key) + "}",
                        std::to_string(coding.codec.get(setting.key)));
  }
  std::string line;
  for (std::size_t place = 0; place < pattern_.size();) {
    const auto value =
        std::ranges::find_if(values, [&](const auto& known) { return has_at(place, known.first); });
    if (value == values.end()) {
      line += pattern_[place++];
      continue;
    }
    if (!is_inert(value->second)) throw Trouble("unsafe in a command: " + printable(value->second));
    line += value->second;
    place += value->first.size();
  }
  return line;
}

}  // namespace pmzip::oracle
