#include "cli/pmzip/messages/display.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "pmzip/bytes.hpp"

namespace pmzip::cli {

std::string human_size(std::uint64_t bytes) {
  if (bytes < kKiB) return fmt::format("{} B", bytes);
  constexpr std::string_view kPrefixes = "KMGTPE";
  double amount = static_cast<double>(bytes) / kKiB;
  std::size_t power = 0;
  for (; amount >= 1023.95; ++power) amount /= kKiB;
  return fmt::format("{:.1f} {}iB", amount, kPrefixes[power]);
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
