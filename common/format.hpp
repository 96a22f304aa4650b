#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace pmzip {

// What holds a codec's stream.
enum class Format { pmz, raw, zip98, seven_zip, zip, message };

// As users type them, in the order of `Format`. A message is no format for files, and is left out.
inline constexpr auto kFormatNames =
    std::to_array<std::string_view>({"pmz", "raw", "zip98", "7z", "zip"});

inline bool is_archive(Format format) {
  return format == Format::seven_zip || format == Format::zip;
}

inline std::string_view format_name(Format format) {
  if (format == Format::message) return "message";
  return kFormatNames.at(static_cast<std::size_t>(format));
}

}  // namespace pmzip
