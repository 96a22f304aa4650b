#include "cli/oracle/support/display.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

namespace pmzip::oracle {
namespace {

std::string escaped(std::uint8_t byte) {
  const char letter = static_cast<char>(byte);
  if (letter == '\n') return "\\n";
  if (letter == '\r') return "\\r";
  if (letter == '\t') return "\\t";
  if (letter == '"' || letter == '\\') return {'\\', letter};
  return byte >= ' ' && byte <= '~' ? std::string(1, letter) : fmt::format("\\x{:02x}", byte);
}

}  // namespace

std::string literal(ByteView bytes, std::size_t longest) {
  std::string result = "\"";
  for (const std::uint8_t byte : bytes.first(std::min(bytes.size(), longest))) {
    result += escaped(byte);
  }
  return result + (bytes.size() > longest ? "\"..." : "\"");
}

std::string hex(ByteView bytes) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  std::string result;
  for (const std::uint8_t byte : bytes) result += {kDigits[byte / 16], kDigits[byte % 16]};
  return result;
}

std::string spaced_hex(ByteView bytes, std::size_t longest) {
  std::vector<std::string> pairs;
  for (std::size_t index = 0; index < std::min(bytes.size(), longest); ++index) {
    pairs.push_back(hex(bytes.subspan(index, 1)));
  }
  if (bytes.size() > longest) pairs.emplace_back("...");
  return joined(pairs, " ");
}

std::string format_bits(double bits) {
  const bool whole = std::abs(bits - std::round(bits)) < 1e-9;
  return fmt::format("{:.{}f}", std::abs(bits), whole ? 0 : 2);
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string joined(const std::vector<std::string>& items, std::string_view separator) {
  std::string result;
  for (const std::string& item : items) {
    if (&item != items.data()) result += separator;
    result += item;
  }
  return result;
}

void complain(std::string_view message) {
  std::fflush(stdout);
  std::fputs(fmt::format("pmzip-oracle: {}\n", message).c_str(), stderr);
}

std::string Table::text(std::string_view indent) const {
  std::vector<std::size_t> widths(alignment_.size());
  for (const Row& row : rows_) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], row[column].size());
    }
  }
  std::string result;
  for (const Row& row : rows_) {
    std::string line(indent);
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::string gap(widths[column] - row[column].size(), ' ');
      line += alignment_[column] == 'l' ? row[column] + gap : gap + row[column];
      line += "  ";
    }
    result += line.erase(line.find_last_not_of(' ') + 1) + "\n";
  }
  return result;
}

std::string Table::markdown() const {
  std::string result;
  for (const Row& row : rows_) {
    result += fmt::format("| {} |\n", joined(row, " | "));
    if (&row != rows_.data()) continue;
    for (const char side : alignment_) result += side == 'l' ? "|---" : "|--:";
    result += "|\n";
  }
  return result;
}

}  // namespace pmzip::oracle
