#include <algorithm>
#include <array>
#include <limits>

#include "common/text.hpp"
#include "pmzip/bytes.hpp"
#include "pmzip/error.hpp"

namespace pmzip {
namespace {

constexpr std::array<std::string_view, 5> kUnits{"B", "KiB", "MiB", "GiB", "TiB"};

std::optional<std::uint64_t> bytes_in(const std::string& unit) {
  if (unit == "b") return 1;
  for (std::size_t power = 1; power < kUnits.size(); ++power) {
    const std::string letter = lowercase(kUnits[power].substr(0, 1));
    for (const char* ending : {"", "i", "b", "ib"}) {
      if (unit == letter + ending) return std::uint64_t{1} << (10 * power);
    }
  }
  return std::nullopt;
}

}  // namespace

std::uint64_t parse_size(std::string_view text, std::uint64_t bare_unit) {
  const std::size_t digits = std::min(text.find_first_not_of("0123456789"), text.size());
  const auto number = parse_digits(text.substr(0, digits));
  const auto unit = digits == text.size() ? bare_unit : bytes_in(lowercase(text.substr(digits)));
  if (!number || !unit || *unit == 0 ||
      *number > std::numeric_limits<std::uint64_t>::max() / *unit) {
    throw Error(ErrorCode::bad_argument,
                quote(text) + " is not a size: give a whole number and B, KiB, MiB, GiB or TiB");
  }
  return *number * *unit;
}

std::string format_size(std::uint64_t bytes) {
  std::size_t power = 0;
  for (; bytes != 0 && bytes % kKiB == 0 && power + 1 < kUnits.size(); ++power) bytes /= kKiB;
  return std::to_string(bytes).append(kUnits[power]);
}

}  // namespace pmzip
