#include <algorithm>
#include <optional>

#include "conformance/generators.hpp"
#include "fuzz/targets/targets.hpp"

namespace pmzip::fuzz {

void fuzz_settings(Input input) {
  const ByteView bytes = input.rest();
  std::optional<Codec> codec;
  try {
    codec = Codec::parse(std::string(bytes.begin(), bytes.end()));
  } catch (const Error& error) {
    const std::string_view message = error.what();
    require(error.code() == ErrorCode::bad_codec, "the error is not bad_codec");
    require(std::ranges::none_of(message, [](unsigned char letter) { return letter < ' '; }),
            "the message has a control character");
    return;
  }
  require(Codec::parse(codec->to_string()) == codec, "the full form does not read back");
  require(Codec::parse(codec->to_short_string()) == codec, "the short form does not read back");
}

std::vector<Bytes> settings_seeds() {
  conformance::Random random(1);
  std::vector<Bytes> seeds;
  for (const CodecInfo& info : codecs()) {
    const std::string words = generate_codec(info, random).to_string();
    seeds.emplace_back(words.begin(), words.end());
  }
  return seeds;
}

}  // namespace pmzip::fuzz
