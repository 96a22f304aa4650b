// Compresses a text in one call, and gets it back.

#include <algorithm>
#include <iostream>
#include <string>

#include <pmzip/pmzip.hpp>

int main() {
  try {
    std::string text;
    for (int line = 0; line < 1000; ++line) text += "line " + std::to_string(line) + " of many\n";

    const pmzip::Bytes frame =
        pmzip::compress(pmzip::bytes_of(text), {.codec = pmzip::Codec::parse("ppmii:order=6")});
    // Set limits whenever the frame comes from someone else.
    const pmzip::Bytes copy =
        pmzip::decompress(frame, {.memory_limit = pmzip::kGiB, .max_size = pmzip::kMiB});

    std::cout << text.size() << " bytes became " << frame.size() << '\n';
    return std::ranges::equal(copy, pmzip::bytes_of(text)) ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
