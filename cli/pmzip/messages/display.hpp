#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "cli/support/printable.hpp"
#include "common/limits.hpp"

namespace pmzip::cli {

/// Rounded, for people: "300 B", "1.5 MiB".
std::string human_size(std::uint64_t bytes);

/// Compressed over uncompressed size, as xz shows it: "0.271", or "---" from 10 up.
std::string human_ratio(std::uint64_t compressed, std::uint64_t uncompressed);

/// "0:07" or "1:02:03".
std::string human_time(double seconds);

}  // namespace pmzip::cli
