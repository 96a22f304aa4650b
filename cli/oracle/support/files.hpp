#pragma once

#include <string>

#include "pmzip/bytes.hpp"

namespace pmzip::oracle {

// These throw `Trouble` with the file's name and the cause. "-" is standard input or output.

// Refuses a file of more than `kMaxRawSize` bytes.
Bytes read_file(const std::string& path);
void write_file(const std::string& path, ByteView content);
void make_directories(const std::string& path);

}  // namespace pmzip::oracle
