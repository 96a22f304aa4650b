#pragma once

#include <optional>
#include <string>

#include "common/format.hpp"
#include "pmzip/bytes.hpp"

namespace pmzip::cli {

/// Whether `head` starts as a frame does, or as one that is cut short or has one damaged byte.
bool resembles_pmz(ByteView head);

/// pmz, 7z or zip, if `head` starts with the magic number of one.
std::optional<Format> format_of_head(ByteView head);

/// Names the well-known format that starts with `head`, and the command that reads it.
std::optional<std::string> describe_foreign_format(ByteView head);

}  // namespace pmzip::cli
