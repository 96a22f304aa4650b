#pragma once

// A name is UTF-8 to us, and in a 7z header UTF-16LE with a zero unit behind it.

#include <string>
#include <string_view>

#include "archive/seven_zip/cursor.hpp"

namespace pmzip::archive {

bool is_utf8(std::string_view name);

// Half a surrogate pair becomes three bytes like any other unit, so that names stay distinct.
std::string read_name(seven_zip::Cursor& names);

// Each byte that is no part of valid UTF-8 becomes U+FFFD.
Bytes encode_name(std::string_view name);

}  // namespace pmzip::archive
