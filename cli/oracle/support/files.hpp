#pragma once

#include <string>

#include "archive/io.hpp"
#include "pmzip/bytes.hpp"

namespace pmzip::oracle {

// These throw `Trouble` with the file's name and the cause. "-" is standard input or output.

// Refuses a file of more than `kMaxRawSize` bytes.
Bytes read_file(const std::string& path);
// A regular file may have any size, and is read as it is needed. Any other is read as above.
archive::File open_file(const std::string& path);
// All of a file that `open_file` gave, within the limit above.
Bytes read_file(const std::string& path, const archive::File& file);
// A file of any size, from start to end.
Source open_source(const std::string& path);
void write_file(const std::string& path, ByteView content);
void make_directories(const std::string& path);

}  // namespace pmzip::oracle
