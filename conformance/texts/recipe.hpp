#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "pmzip/bytes.hpp"

// A recipe is a few pieces that stand for a text of up to many MiB, the same on every machine.
// Stored recipes come with a hash of their text, so what a piece means must not change.
namespace pmzip::conformance {

// "The alphabet" is `values` byte values from `first` on, wrapping from 255 to 0.
enum class PieceKind : std::uint8_t {
  literal,   // `bytes` as they are
  run,       // `first` again and again
  ramp,      // the alphabet in order, again and again, each value `reach` times
  noise,     // any of the alphabet, equally likely
  skewed,    // `first`, but one byte in `reach` is any of the alphabet, mostly an early one
  words,     // from a vocabulary of `reach` words over the alphabet, with spaces and stops
  repeat,    // a copy from `reach` bytes back, which may overlap itself
  near,      // a copy from `reach` bytes back, in which one byte in 4 * `values` is another
  snippets,  // copies of up to `reach` bytes from anywhere earlier, each with a letter after it
  records,   // `reach` fixed bytes and then any of the alphabet, again and again
  again,     // the `reach` pieces before this one, again and again, with fresh random choices
};

inline constexpr std::size_t kPieceKinds = 11;
inline constexpr std::size_t kMaxPieces = 64;
inline constexpr std::size_t kMaxLiteralSize = 256;
// The most that `size` and `reach` may be.
inline constexpr std::uint32_t kMaxPieceSize = 1U << 28;

// The fields that a kind does not use keep their defaults. A longer piece starts like a shorter.
struct Piece {
  PieceKind kind = PieceKind::run;
  // How many bytes the piece adds to the text; at least 1.
  std::uint32_t size = 1;
  std::uint8_t first = 0;
  std::uint16_t values = 256;  // 1 to 256
  std::uint32_t reach = 1;     // at least 1
  std::uint8_t seed = 0;
  // Of a literal, and `size` long.
  Bytes bytes;

  bool operator==(const Piece&) const = default;
};

using Recipe = std::vector<Piece>;

// The start of the recipe's text, up to `max_size` bytes. It takes time in proportion to that.
Bytes text_of(const Recipe& recipe, std::uint64_t max_size = kMaxRawSize);
std::uint64_t size_of(const Recipe& recipe);

// Spells out `text` in literals. Past kMaxPieces of them, it has no form as bytes.
Recipe literal_recipe(ByteView text);
// The same text, cut at `size` bytes or continued to there by its own pieces.
Recipe resized(Recipe recipe, std::uint32_t size);

// The form for people: "literal(ab%20c) noise(5000,first=97,values=4) again(90000,reach=2)".
std::string to_string(const Recipe& recipe);
// Throws `bad_argument`, naming the piece at fault.
Recipe parse_recipe(std::string_view words);

// The form for fuzzers. Any bytes are a recipe, of at most kMaxPieces pieces.
Bytes to_bytes(const Recipe& recipe);
Recipe recipe_from_bytes(ByteView bytes);

// Gives the fields that the piece's kind does not use their defaults, as both forms do.
Piece tidied(Piece piece);

}  // namespace pmzip::conformance
