#include "cli/pmzip/messages/display.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <bit>

#include "pmzip/bytes.hpp"

namespace pmzip::cli {
namespace {

struct Character {
  std::size_t length = 1;
  char32_t code = 0;
  bool valid = false;
};

Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const auto length = static_cast<std::size_t>(std::countl_one(lead));
  if (length == 0) return {1, lead, true};
  if (length == 1 || length > 4 || length > text.size()) return {};

  char32_t code = lead & (0x7FU >> length);
  for (const char letter : text.substr(1, length - 1)) {
    const auto byte = static_cast<unsigned char>(letter);
    if (byte >> 6 != 2) return {};
    code = code << 6 | (byte & 0x3FU);
  }
  constexpr std::array<char32_t, 5> kLeastCode{0, 0, 0x80, 0x800, 0x10000};
  const bool is_surrogate = code >= 0xD800 && code <= 0xDFFF;
  if (code < kLeastCode[length] || code > 0x10FFFF || is_surrogate) return {};
  return {length, code, true};
}

bool moves_the_cursor(char32_t code) {
  const bool is_control = code < 0x20 || (code >= 0x7F && code <= 0x9F);
  const bool breaks_or_reverses =
      (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return is_control || breaks_or_reverses;
}

std::string escape(char letter) {
  if (letter == '\n') return "\\n";
  if (letter == '\r') return "\\r";
  if (letter == '\t') return "\\t";
  return fmt::format("\\x{:02x}", static_cast<unsigned char>(letter));
}

}  // namespace

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    const Character character = first_character(text);
    if (!character.valid) return false;
    text.remove_prefix(character.length);
  }
  return true;
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const Character character = first_character(text);
    const bool is_safe = character.valid && !moves_the_cursor(character.code);
    for (const char letter : text.substr(0, character.length)) {
      result += is_safe ? std::string(1, letter) : escape(letter);
    }
    text.remove_prefix(character.length);
  }
  return result;
}

std::size_t columns_of(std::string_view text) {
  constexpr char32_t kFirstWide = 0x1100;
  std::size_t columns = 0;
  while (!text.empty()) {
    const Character character = first_character(text);
    columns += character.code >= kFirstWide ? 2 : 1;
    text.remove_prefix(character.length);
  }
  return columns;
}

std::string tail_of(std::string_view text, std::size_t columns) {
  constexpr std::string_view kDots = "...";
  std::size_t used = columns_of(text);
  if (used <= columns) return std::string(text);
  while (!text.empty() && used + kDots.size() > columns) {
    const std::size_t length = first_character(text).length;
    used -= columns_of(text.substr(0, length));
    text.remove_prefix(length);
  }
  return std::string(kDots.substr(0, columns)).append(text);
}

std::string human_size(std::uint64_t bytes) {
  if (bytes < kKiB) return fmt::format("{} B", bytes);
  constexpr std::string_view kPrefixes = "KMGTPE";
  double amount = static_cast<double>(bytes) / kKiB;
  std::size_t power = 0;
  for (; amount >= 1023.95; ++power) amount /= kKiB;
  return fmt::format("{:.1f} {}iB", amount, kPrefixes[power]);
}

std::string size_at_least(std::uint64_t bytes) {
  const std::uint64_t unit = bytes > kMiB ? kMiB : kKiB;
  return fmt::format("{}{}", bytes / unit + (bytes % unit != 0 ? 1 : 0),
                     unit == kMiB ? "MiB" : "KiB");
}

std::string human_ratio(std::uint64_t compressed, std::uint64_t uncompressed) {
  if (compressed / 10 >= uncompressed) return "---";
  return fmt::format("{:.3f}", static_cast<double>(compressed) / static_cast<double>(uncompressed));
}

std::string human_time(double seconds) {
  constexpr double kLongest = 1000 * 3600 - 1;
  const auto whole = static_cast<unsigned>(std::clamp(seconds, 0.0, kLongest));
  if (whole < 3600) return fmt::format("{}:{:02}", whole / 60, whole % 60);
  return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

}  // namespace pmzip::cli
