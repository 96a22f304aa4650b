#pragma once

#include <cstdint>

#include "archive/archive.hpp"
#include "archive/seven_zip/header.hpp"

namespace pmzip::archive::seven_zip {

// Names a folder's coders, and gives its codec or the reason why it cannot be read.
Block describe(const Folder& folder);

// The text of the folder that holds a packed header, which may also be LZMA, LZMA2 or stored.
Bytes unpack_header(const Folder& folder, ByteView packed, std::uint64_t memory_limit);

}  // namespace pmzip::archive::seven_zip
