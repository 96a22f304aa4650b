#include <algorithm>
#include <optional>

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

}  // namespace pmzip::fuzz
