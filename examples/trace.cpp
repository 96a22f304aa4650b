// Prints each coding step of the reference engine.

#include <iostream>

#include <pmzip/reference.hpp>

int main() {
  try {
    pmzip::reference::encode_raw(pmzip::Codec::parse("lzw-pm"), pmzip::bytes_of("abababab"),
                                 [](const pmzip::reference::Step& step) {
                                   std::cout << step.offset << ' ' << step.choice << ' '
                                             << step.bits << " bits, by " << step.section << '\n';
                                 });
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
