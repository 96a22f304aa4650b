// What holds for every codec, over generated settings and texts. RC_PARAMS sets the seed and the
// number of cases.

#include <rapidcheck.h>

#include "conformance/differential.hpp"
#include "conformance/generators.hpp"
#include "tests/support/each_codec.hpp"

namespace pmzip::conformance {
namespace {

constexpr std::size_t kLongestText = 3000;

Random any_random() {
  return Random(*rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>())));
}

// A failing text shrinks as RapidCheck shrinks any container: by dropping pieces.
Bytes any_text(Random& random, std::size_t longest) {
  return *rc::gen::shrink(rc::gen::just(generate_text(longest, random)),
                          [](Bytes text) { return rc::shrink::removeChunks(std::move(text)); });
}

PMZIP_FOR_EACH_CODEC(Property);

TEST_P(Property, EnginesGiveTheSameBitsAndDecodeThem) {
  EXPECT_TRUE(rc::check([] {
    Random random = any_random();
    const Codec codec = generate_codec(info(), random);
    RC_ASSERT(compare_encoders(codec, any_text(random, kLongestText)) == std::string());
  }));
}

TEST_P(Property, DamagedStreamsGetTheSameVerdict) {
  EXPECT_TRUE(rc::check([] {
    Random random = any_random();
    const Codec codec = generate_codec(info(), random);
    const Bytes text = any_text(random, kLongestText / 4);
    const Bytes stream = encode_raw(Engine::optimized, codec, text);
    for (int round = 0; round < 4; ++round) {
      RC_ASSERT(compare_decoders(codec, damage(stream, random), text.size()) == std::string());
    }
  }));
}

TEST_P(Property, WrongSizesAndSettingsGetTheSameVerdict) {
  EXPECT_TRUE(rc::check([] {
    Random random = any_random();
    const Codec codec = generate_codec(info(), random);
    const Bytes text = any_text(random, kLongestText / 4);
    const Bytes stream = encode_raw(Engine::optimized, codec, text);
    RC_ASSERT(compare_decoders(codec, stream, random.below(text.size() + 20)) == std::string());
    RC_ASSERT(compare_decoders(generate_codec(info(), random), stream, text.size()) ==
              std::string());
  }));
}

TEST_P(Property, ArbitraryStreamsGetTheSameVerdict) {
  EXPECT_TRUE(rc::check([] {
    Random random = any_random();
    const Codec codec = generate_codec(info(), random);
    const Bytes stream = any_text(random, 200);
    RC_ASSERT(compare_decoders(codec, stream, random.below(600)) == std::string());
  }));
}

TEST_P(Property, NoProperPrefixOfAStreamIsAccepted) {
  EXPECT_TRUE(rc::check([] {
    Random random = any_random();
    const Codec codec = generate_codec(info(), random);
    const Bytes text = any_text(random, kLongestText / 4);
    Bytes stream = encode_raw(Engine::optimized, codec, text);
    RC_PRE(!stream.empty());
    stream.resize(random.below(stream.size()));
    for (const Engine engine : {Engine::reference, Engine::optimized}) {
      RC_ASSERT(decode_raw(engine, codec, stream, text.size()).describe() == "truncated");
    }
  }));
}

}  // namespace
}  // namespace pmzip::conformance
