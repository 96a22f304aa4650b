// The work of ci/large.
//   pmzip-large compare MIB CODEC: compares the engines, and prints the stream's fingerprint.
//   pmzip-large block CODEC: compresses and decompresses one block of the largest size.

#include <algorithm>
#include <iostream>
#include <stdexcept>

#include "pmzip/pmzip.hpp"
#include "pmzip/reference.hpp"
#include "tests/large/mixed_text.hpp"

namespace pmzip::test {
namespace {

void require(bool holds, const Codec& codec, const char* fault) {
  if (!holds) throw std::runtime_error(codec.to_short_string() + ": " + fault);
}

void compare_engines(std::uint64_t mebibytes, const Codec& codec) {
  const Bytes text = mixed_text(mebibytes);
  const Bytes stream = reference::encode_raw(codec, text);
  require(encode_raw(codec, text) == stream, codec, "the engines write different streams");
  require(decode_raw(codec, stream, text.size()) == text, codec, "the text is lost");
  std::cout << fingerprint(stream) << '\n';
}

void round_trip_largest_block(const Codec& codec) {
  const Bytes text = mixed_text(kMaxRawSize / kMiB);
  const Bytes frame = compress(text, {.codec = codec, .block_size = kMaxRawSize});
  // A block that does not shrink is stored, which would try no decoder.
  require(list_frames(frame).at(0).blocks == 1 && frame.size() < text.size() / 2, codec,
          "the frame is not one coded block");
  ByteView rest = text;
  decompress(source_of(frame), [&](ByteView piece) {
    require(std::ranges::equal(piece, rest.first(std::min(piece.size(), rest.size()))), codec,
            "the text is lost");
    rest = rest.subspan(piece.size());
  });
  require(rest.empty(), codec, "the text ends too soon");
}

}  // namespace
}  // namespace pmzip::test

int main(int argc, char** argv) try {
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (words.size() == 3 && words[0] == "compare") {
    pmzip::test::compare_engines(std::stoul(words[1]), pmzip::Codec::parse(words[2]));
  } else if (words.size() == 2 && words[0] == "block") {
    pmzip::test::round_trip_largest_block(pmzip::Codec::parse(words[1]));
  } else {
    throw std::invalid_argument("usage: pmzip-large (compare MIB | block) CODEC");
  }
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
