#include <gtest/gtest.h>

#include "conformance/texts/mutation.hpp"

namespace pmzip::conformance {
namespace {

std::string spelled(std::string_view words) {
  const Bytes text = text_of(parse_recipe(words));
  return {text.begin(), text.end()};
}

TEST(Recipe, PiecesMeanWhatTheySay) {
  EXPECT_EQ(spelled("literal(a%20b) run(2,first=33)"), "a b!!");
  EXPECT_EQ(spelled("ramp(7,first=97,values=3,reach=2)"), "aabbcca");
  EXPECT_EQ(spelled("literal(xab) repeat(5,reach=2)"), "xabababa");
  EXPECT_EQ(spelled("literal(x) literal(ab) literal(c) again(5,reach=2)"), "xabcabcab");
  EXPECT_EQ(spelled("noise(300,first=97,values=2)").find_first_not_of("ab"), std::string::npos);
}

TEST(Recipe, SurvivesBothFormsAndKeepsItsStartWhenResized) {
  constexpr std::uint32_t kMaxSize = 3000;
  Random random(1);
  Recipe recipe;
  for (int round = 0; round < 500; ++round) {
    recipe = round % 9 == 0 ? crossed(recipe, generate_recipe(kMaxSize, random), kMaxSize, random)
                            : mutated(recipe, kMaxSize, random);
    ASSERT_EQ(parse_recipe(to_string(recipe)), recipe) << to_string(recipe);
    ASSERT_EQ(recipe_from_bytes(to_bytes(recipe)), recipe) << to_string(recipe);
    const Bytes text = text_of(recipe);
    ASSERT_EQ(text.size(), size_of(recipe));
    ASSERT_LE(text.size(), kMaxSize);
    const auto size = static_cast<std::uint32_t>(random.below(2 * kMaxSize));
    const Recipe other = resized(recipe, size);
    ASSERT_EQ(size_of(other), size);
    ASSERT_EQ(text_of(other, text.size()), text_of(recipe, size)) << to_string(recipe);
  }
}

TEST(Recipe, AnyBytesAreOne) {
  Random random(2);
  for (int round = 0; round < 300; ++round) {
    const Recipe recipe = recipe_from_bytes(generate_text(TextKind::random, round, random));
    EXPECT_EQ(text_of(recipe, 500).size(), std::min<std::uint64_t>(size_of(recipe), 500));
    EXPECT_EQ(parse_recipe(to_string(recipe)), recipe);
  }
}

TEST(Recipe, BadWordsAreRefused) {
  for (const char* words : {"run", "walk(1)", "run(0)", "run(1,seed=2)", "noise(1,values=257)",
                            "literal()", "literal(%4)", "run(1,size=2)", "run(268435457)"}) {
    EXPECT_THROW(parse_recipe(words), Error) << words;
  }
}

}  // namespace
}  // namespace pmzip::conformance
