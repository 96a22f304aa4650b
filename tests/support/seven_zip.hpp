#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "pmzip/bytes.hpp"

// What the comparisons of both PPMd variants with 7-Zip have in common.
namespace pmzip::test {

// The output of a command of `Scratch::run`, in a folder that has `text` as the file "text".
Bytes output_for(ByteView text, const std::string& command);

// Reads `width` bytes, least significant first.
std::size_t number_at(const Bytes& bytes, std::size_t place, std::size_t width);

// Like a program's tables: counters, skewed fields and zeros, with repeated stretches.
Bytes binary_file(std::size_t size);

// The rows of a spec's table of 7-Zip's figures, as lines of words.
std::string figures_in(std::string_view spec);
// The 16 hexadecimal digits by which those tables give a stream.
std::string sha256_start(ByteView bytes);

}  // namespace pmzip::test
