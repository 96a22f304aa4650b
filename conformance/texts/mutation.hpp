#pragma once

#include "conformance/generators.hpp"
#include "conformance/texts/recipe.hpp"

// Random recipes, and small changes to them. Each result has at most kMaxPieces pieces and stands
// for at most `max_size` bytes, which is from 1 to kMaxPieceSize. New sizes are spread evenly over
// the powers of two, so a caller who wants mostly short texts passes mostly a small `max_size`.
namespace pmzip::conformance {

Recipe generate_recipe(std::uint32_t max_size, Random& random);
// Changes a field, or adds, drops, copies, moves or repeats a piece.
Recipe mutated(Recipe recipe, std::uint32_t max_size, Random& random);
// The start of one and the end of the other.
Recipe crossed(const Recipe& one, const Recipe& other, std::uint32_t max_size, Random& random);

// Changes one setting: by a step, to a limit, or to a random value.
Codec mutated(const Codec& codec, Random& random);

}  // namespace pmzip::conformance
