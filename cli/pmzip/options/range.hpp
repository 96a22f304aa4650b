#pragma once

#include <cstdint>
#include <string_view>

#include "pmzip/pmzip.hpp"

namespace pmzip::cli {

/// The part of the text that --range asks for.
struct TextRange {
  std::uint64_t start = 0;
  std::uint64_t size = kNoLimit;
  /// The range is the last `size` bytes, wherever they start.
  bool is_tail = false;
};

/// Reads START:END, START+SIZE or -SIZE. Throws `UsageError` or `Error`.
TextRange parse_range(std::string_view text);

}  // namespace pmzip::cli
