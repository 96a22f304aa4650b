#pragma once

#include <cstddef>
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

}  // namespace pmzip::cli
