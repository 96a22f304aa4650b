// pmzip-fuzz-seeds DIR: writes the first inputs of each target into DIR/TARGET/.

#include <filesystem>
#include <fstream>
#include <iostream>

#include "fuzz/targets/targets.hpp"

int main(int argc, char** argv) try {
  if (argc != 2) throw std::invalid_argument("usage: pmzip-fuzz-seeds DIR");
  for (const pmzip::fuzz::Target& target : pmzip::fuzz::targets()) {
    const std::filesystem::path directory = std::filesystem::path(argv[1]) / target.name;
    std::filesystem::create_directories(directory);
    int number = 0;
    for (const pmzip::Bytes& seed : pmzip::fuzz::seeds_of(target)) {
      std::ofstream file(directory / std::to_string(number++), std::ios::binary);
      file.exceptions(std::ios::failbit | std::ios::badbit);
      file << std::string(seed.begin(), seed.end()) << std::flush;
    }
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
