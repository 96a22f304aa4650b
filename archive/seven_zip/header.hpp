#pragma once

// The parser of 7z headers. It sees nothing but the header's bytes, into which its results point.

#include <cstdint>
#include <optional>
#include <vector>

#include "archive/archive.hpp"

namespace pmzip::archive::seven_zip {

struct Coder {
  std::uint64_t method = 0;
  ByteView properties;
};

// A file's share of a folder's text.
struct Part {
  std::uint64_t size = 0;
  std::optional<std::uint32_t> crc;
};

// 7z's word for a block: packed streams, and the coders that make one text of them.
struct Folder {
  std::vector<Coder> coders;
  std::uint64_t packed_streams = 0;
  // Of the packed streams together, which lie within the file.
  std::uint64_t position = 0;
  std::uint64_t packed_size = 0;
  std::uint64_t size = 0;
  std::optional<std::uint32_t> crc;
  // Their sizes add up to `size`, unless there are none.
  std::vector<Part> parts;
};

struct Bounds {
  // The bytes of the file after its first `kStartSize`.
  std::uint64_t data_size = 0;
  std::uint64_t memory_limit = UINT64_MAX;
};

struct Header {
  std::vector<Folder> folders;
  // An entry's block is the index of its folder.
  std::vector<Entry> entries;
};

Header parse_header(ByteView header, const Bounds& bounds);

// A header that starts with `kPackedHeader` only describes the folder that holds the real one.
Folder parse_packed_header(ByteView header, const Bounds& bounds);

}  // namespace pmzip::archive::seven_zip
