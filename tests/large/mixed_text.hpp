#pragma once

#include <xxhash.h>

#include <string>

#include "conformance/texts/recipe.hpp"

namespace pmzip::test {

// Prose, noise, tables, runs and copies by turns, a round of them in just under 4 MiB. A shorter
// text is the start of a longer one. hashes.txt depends on every byte.
inline Bytes mixed_text(std::uint64_t mebibytes) {
  using namespace conformance;
  constexpr std::string_view kRound =
      "words(350000,first=97,values=26,reach=60000) noise(40000) snippets(200000,reach=200) "
      "records(150000,first=48,values=10,reach=37) near(300000,values=40,reach=690000) "
      "noise(30000,first=65,values=4) run(900000,first=32) "
      "words(60000,first=128,values=64,reach=3000,seed=1) skewed(500000,reach=60) "
      "repeat(1000000,reach=4099) ramp(100000,reach=3) repeat(300000,reach=3600000)";
  Recipe recipe = parse_recipe(kRound);
  while (size_of(recipe) < mebibytes * kMiB) {
    const auto pieces = static_cast<std::uint32_t>(recipe.size());
    recipe.push_back({.kind = PieceKind::again, .size = kMaxPieceSize, .reach = pieces});
  }
  return text_of(recipe, mebibytes * kMiB);
}

// A stream's size and its XXH3, as hashes.txt has them.
inline std::string fingerprint(ByteView stream) {
  return std::to_string(stream.size()) + ":" +
         std::to_string(XXH3_64bits(stream.data(), stream.size()));
}

}  // namespace pmzip::test
