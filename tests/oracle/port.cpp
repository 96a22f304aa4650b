// The reference as someone's port would look to `check`. ci/mutate and the tests plant faults in
// it.
//
//   port encode FORMAT CODEC < text > stream
//   port decode FORMAT CODEC SIZE < stream > text

#include <array>
#include <cstdio>
#include <string>
#include <vector>

#include "pmzip/reference.hpp"

namespace {

using namespace pmzip;

Bytes read_input() {
  Bytes input;
  std::array<std::uint8_t, 4096> piece;
  while (const std::size_t count = std::fread(piece.data(), 1, piece.size(), stdin)) {
    input.insert(input.end(), piece.data(), piece.data() + count);
  }
  return input;
}

Bytes code(const std::vector<std::string>& words, const Bytes& input) {
  const bool is_zip98 = words.at(1) == "zip98";
  const Codec codec = Codec::parse(words.at(2));
  if (words[0] == "encode") {
    return is_zip98 ? reference::encode_zip98(codec, input) : reference::encode_raw(codec, input);
  }
  Bytes text;
  if (is_zip98) {
    reference::decode_zip98(input, 16 * kMiB, text);
  } else {
    reference::decode_raw(codec, input, parse_size(words.at(3)), text);
  }
  return text;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const Bytes output = code({argv + 1, argv + argc}, read_input());
    return output.empty() || std::fwrite(output.data(), output.size(), 1, stdout) == 1 ? 0 : 2;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
