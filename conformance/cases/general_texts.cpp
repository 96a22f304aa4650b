#include "conformance/cases/general_texts.hpp"

#include <algorithm>

namespace pmzip::conformance {
namespace {

Recipe seeded(std::string_view words, std::uint32_t size, std::uint8_t seed) {
  Recipe recipe = parse_recipe(words);
  for (Piece& piece : recipe) {
    piece.seed = seed;
    piece = tidied(std::move(piece));
  }
  return resized(std::move(recipe), size);
}

}  // namespace

Recipe mixed_recipe(std::uint32_t size, std::uint8_t seed) {
  return seeded(
      "words(2500,first=97,values=26,reach=900) noise(200) near(500,values=8,reach=700) "
      "skewed(900,first=32,values=40,reach=12) snippets(1200,first=48,values=43,reach=60) "
      "records(500,reach=3) noise(600,first=62,values=4) words(600,first=65,values=6,reach=40) "
      "near(900,values=100,reach=5) records(700,first=126,values=3,reach=17)",
      size, seed);
}

Recipe filling_recipe(std::uint32_t size, std::uint8_t seed) {
  return seeded(
      "noise(1500) near(1500,values=30,reach=1500) words(700,first=97,values=26,reach=50000) "
      "noise(700,first=40,values=40) repeat(700,reach=700) skewed(400,first=97,values=9,reach=30) "
      "snippets(400,reach=30) records(300,first=62,values=3,reach=8)",
      size, seed);
}

Recipe scaled(Recipe recipe, double factor) {
  const auto scale = [&](std::uint32_t& value) {
    value = static_cast<std::uint32_t>(std::clamp<double>(value * factor, 1, kMaxPieceSize));
  };
  for (Piece& piece : recipe) {
    // A piece of one byte is part of a pattern that `again` makes.
    if (piece.kind == PieceKind::literal || piece.size == 1) continue;
    scale(piece.size);
    // A short reach makes a pattern; a long one points back at an earlier piece.
    const bool copies = piece.kind == PieceKind::repeat || piece.kind == PieceKind::near;
    if (piece.kind == PieceKind::words || (copies && piece.reach > 16)) scale(piece.reach);
  }
  return recipe;
}

}  // namespace pmzip::conformance
