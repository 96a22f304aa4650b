//   primed_port encode message|pmz CODEC SAMPLE BLOCK_SIZE [FAULT] < text > stream
//   primed_port decode message|pmz CODEC SAMPLE LIMIT [FAULT] < stream > text

#include <fstream>
#include <iostream>
#include <iterator>
#include <string>
#include <vector>

#include "tests/primed_faults/port.hpp"

int main(int argc, char** argv) try {
  using namespace pmzip;
  std::ios::sync_with_stdio(false);
  const std::vector<std::string> words(argv + 1, argv + argc);
  std::ifstream file(words.at(3), std::ios::binary);
  if (!file) throw std::runtime_error("no sample");
  const Bytes sample(std::istreambuf_iterator<char>(file), {});
  const Bytes input(std::istreambuf_iterator<char>(std::cin), {});
  const test::PrimedPort port{words[1] == "pmz", Codec::parse(words[2]), sample};
  const std::uint64_t size = parse_size(words.at(4));
  if (words.size() > 5) test::awake_fault = words[5];
  const Bytes output = words[0] == "encode" ? port.encode(input, size) : port.decode(input, size);
  std::cout << std::string(output.begin(), output.end());
  return std::cout.flush() ? 0 : 2;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
