#include "fuzz/targets/targets.hpp"

#include "conformance/generators.hpp"

namespace pmzip::fuzz {

std::vector<Target> targets() {
  std::vector<Target> all{
      {"zip98", fuzz_zip98},       {"frame", fuzz_frame}, {"streaming", fuzz_streaming},
      {"settings", fuzz_settings}, {"c_api", fuzz_c_api}, {"primitives", fuzz_primitives},
  };
  for (const CodecInfo& info : codecs()) {
    const std::string name(info.name);
    all.push_back({"encode_" + name, [&info](Input input) { fuzz_encoding(info, input); }});
    all.push_back({"decode_" + name, [&info](Input input) { fuzz_decoding(info, input); }});
  }
  return all;
}

std::vector<Bytes> seeds_of(const Target& target) {
  using namespace conformance;
  std::vector<Bytes> seeds;
  Random random(1);
  for (std::size_t number = 0; number < 56; ++number) {
    if (target.name == "settings") {
      const std::string text =
          generate_codec(codecs()[number % codecs().size()], random).to_string();
      seeds.emplace_back(text.begin(), text.end());
      continue;
    }
    // Random choices, and then a text.
    Bytes seed = generate_text(TextKind::random, 40, random);
    for (const std::uint8_t byte : generate_text(600, random)) seed.push_back(byte);
    seeds.push_back(seed);
  }
  return seeds;
}

}  // namespace pmzip::fuzz
