#include "archive/names.hpp"

#include <array>
#include <bit>
#include <cstdint>

namespace pmzip::archive {
namespace {

constexpr std::uint32_t kFirstHalf = 0xD800;
constexpr std::uint32_t kSecondHalf = 0xDC00;
constexpr std::uint32_t kHalves = 0x400;
constexpr std::uint32_t kFirstPair = 0x10000;
// The least character that takes one, two, three and four bytes of UTF-8, and the end of all.
constexpr std::array<std::uint32_t, 5> kLeastOfLength{0, 0x80, 0x800, kFirstPair, 0x110000};

void append_utf8(std::uint32_t character, std::string& text) {
  int more = 0;
  while (character >= kLeastOfLength.at(more + 1)) ++more;
  const std::uint32_t mark = more == 0 ? 0 : 0xFF80U >> more;
  text.push_back(static_cast<char>(mark | character >> 6 * more));
  while (more-- > 0) text.push_back(static_cast<char>(0x80 | (character >> 6 * more & 0x3F)));
}

std::uint32_t take_utf8(ByteView& text) {
  constexpr std::uint32_t kReplacement = 0xFFFD;
  const std::uint8_t first = text[0];
  text = text.subspan(1);
  if (first < 0x80) return first;
  const std::size_t more = std::countl_one(first) - 1;
  if (more == 0 || more > 3 || more > text.size()) return kReplacement;
  std::uint32_t character = first & (0x3FU >> more);
  for (const std::uint8_t byte : text.first(more)) {
    if (std::countl_one(byte) != 1) return kReplacement;
    character = character << 6 | (byte & 0x3FU);
  }
  if (character < kLeastOfLength.at(more) || character >= kLeastOfLength.back() ||
      character - kFirstHalf < 2 * kHalves) {
    return kReplacement;
  }
  text = text.subspan(more);
  return character;
}

}  // namespace

bool is_utf8(std::string_view name) {
  std::string again;
  for (ByteView rest = bytes_of(name); !rest.empty();) append_utf8(take_utf8(rest), again);
  return again == name;
}

std::string read_name(seven_zip::Cursor& names) {
  const auto next_unit = [&names] { return static_cast<std::uint32_t>(names.fixed(2)); };
  std::string name;
  for (std::uint32_t unit = next_unit(); unit != 0;) {
    const std::uint32_t next = next_unit();
    const bool pair = unit - kFirstHalf < kHalves && next - kSecondHalf < kHalves;
    append_utf8(pair ? kFirstPair + (unit - kFirstHalf) * kHalves + next - kSecondHalf : unit,
                name);
    unit = pair ? next_unit() : next;
  }
  return name;
}

Bytes encode_name(std::string_view name) {
  Bytes units;
  const auto put = [&units](std::uint32_t unit) {
    units.push_back(static_cast<std::uint8_t>(unit));
    units.push_back(static_cast<std::uint8_t>(unit >> 8));
  };
  for (ByteView rest = bytes_of(name); !rest.empty();) {
    const std::uint32_t character = take_utf8(rest);
    if (character < kFirstPair) {
      put(character);
    } else {
      put(kFirstHalf + (character - kFirstPair) / kHalves);
      put(kSecondHalf + (character - kFirstPair) % kHalves);
    }
  }
  put(0);
  return units;
}

}  // namespace pmzip::archive
