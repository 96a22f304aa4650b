#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace pmzip::cli {

bool is_utf8(std::string_view text);

/// Text that is safe on one line of a terminal: controls, and bytes that are not UTF-8, become
/// escapes such as \n and \xff.
std::string printable(std::string_view text);

/// The columns that `printable` text takes at most.
std::size_t columns_of(std::string_view text);

/// The end of `printable` text, behind "..." if all of it would take more than `columns`.
std::string tail_of(std::string_view text, std::size_t columns);

/// Rounded, for people: "300 B", "1.5 MiB".
std::string human_size(std::uint64_t bytes);

/// Rounded up, so that it can be given to --memlimit: "201MiB".
std::string size_at_least(std::uint64_t bytes);

/// Compressed over uncompressed size, as xz shows it: "0.271", or "---" if that says nothing.
std::string human_ratio(std::uint64_t compressed, std::uint64_t uncompressed);

/// "0:07" or "1:02:03".
std::string human_time(double seconds);

}  // namespace pmzip::cli
