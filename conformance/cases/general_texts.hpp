#pragma once

#include "conformance/texts/recipe.hpp"

// Recipes of any size that suit every codec and setting. Each `seed` gives another text.
namespace pmzip::conformance {

// A little of every kind of text, by turns.
Recipe mixed_recipe(std::uint32_t size, std::uint8_t seed = 0);
// Fills a model about as fast as any text can, and still has skewed counts and long matches.
Recipe filling_recipe(std::uint32_t size, std::uint8_t seed = 0);

// Each piece `factor` times as long, and as far-reaching, so as to meet limits that much higher.
Recipe scaled(Recipe recipe, double factor);

}  // namespace pmzip::conformance
