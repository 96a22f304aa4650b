#include "cli/support/printable.hpp"

#include <fmt/format.h>

#include <array>
#include <bit>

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

}  // namespace pmzip::cli
