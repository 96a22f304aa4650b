#include <gtest/gtest.h>

#include "conformance/differential.hpp"
#include "tests/support/lz_models.hpp"

namespace pmzip::conformance {
namespace {

TEST(Csd, EncodersAgreeWithASearchOfEveryEntry) {
  test::expect_encoders_follow(test::lzw_model, "csd");
}

TEST(Csd, DecodersAcceptAnyValidChoices) {
  test::expect_decoders_accept_any_choices(test::lzw_model, "csd");
}

// In this cycle every byte has a context of its own, so a dictionary is met again only after 256
// phrases. If all are cleared by then, every escape is free and the stream is the text itself.
TEST(Csd, AllDictionariesShareTheLimit) {
  Bytes text;
  for (int position = 0; position < 1000; ++position) {
    text.push_back(static_cast<std::uint8_t>(position + 1));
  }
  for (const Engine engine : {Engine::reference, Engine::optimized}) {
    EXPECT_EQ(encode_raw(engine, Codec::parse("csd:entries=256"), text), text);
    EXPECT_NE(encode_raw(engine, Codec::parse("csd:entries=257"), text), text);
  }
}

}  // namespace
}  // namespace pmzip::conformance
