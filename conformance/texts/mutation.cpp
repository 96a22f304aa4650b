#include "conformance/texts/mutation.hpp"

#include <algorithm>
#include <bit>

namespace pmzip::conformance {
namespace {

// From 1 to `max`, with each number of bits as likely as another.
std::uint64_t any_magnitude(std::uint64_t max, Random& random) {
  const std::uint64_t top = std::uint64_t{1} << random.below(std::bit_width(max));
  return random.between(top, std::min(max, 2 * top - 1));
}

// Limits sit at powers of two, so the values beside those are favoured.
std::uint64_t nudged(std::uint64_t value, std::uint64_t min, std::uint64_t max, Random& random) {
  const std::uint64_t any = any_magnitude(std::max<std::uint64_t>(max, 1), random);
  const std::uint64_t step = random.between(1, value / 4 + 1);
  const std::array choices{value + 1,    value - std::min<std::uint64_t>(value, 1),
                           value + step, value - std::min(value, step),
                           value * 2,    value / 2,
                           any,          std::bit_floor(any) + random.below(3) - 1};
  return std::clamp(choices[random.below(choices.size())], min, max);
}

std::uint8_t telling_byte(Random& random) {
  constexpr std::array<std::uint8_t, 10> kBytes{0, 'a', 'a', 'a', 'A', '0', ' ', 63, 127, 255};
  if (random.below(4) == 0) return static_cast<std::uint8_t>(random.next());
  return kBytes[random.below(kBytes.size())];
}

Piece generate_piece(std::uint32_t max_size, Random& random) {
  Piece piece;
  piece.kind = static_cast<PieceKind>(random.below(kPieceKinds));
  piece.size = static_cast<std::uint32_t>(any_magnitude(max_size, random));
  piece.first = telling_byte(random);
  piece.values = static_cast<std::uint16_t>(any_magnitude(256, random));
  const std::uint64_t farthest = random.below(2) == 0 ? 8 : max_size;
  piece.reach = static_cast<std::uint32_t>(any_magnitude(farthest, random));
  piece.seed = static_cast<std::uint8_t>(random.next());
  piece.bytes.resize(any_magnitude(8, random));
  for (std::uint8_t& byte : piece.bytes) {
    byte = static_cast<std::uint8_t>(piece.first + random.below(piece.values));
  }
  return tidied(std::move(piece));
}

void change_literal(Bytes& bytes, Random& random) {
  const auto place = bytes.begin() + static_cast<std::ptrdiff_t>(random.below(bytes.size()));
  const std::uint8_t byte =
      random.below(2) == 0 ? bytes[random.below(bytes.size())] : telling_byte(random);
  const std::uint64_t change = random.below(4);
  if (change == 0) {
    *place = byte;
  } else if (change == 1) {
    bytes.erase(place);
  } else {
    bytes.insert(change == 2 ? place : bytes.end(), byte);
  }
}

void change_field(Piece& piece, std::uint32_t max_size, Random& random) {
  switch (random.below(8)) {
    case 0:
      piece.kind = static_cast<PieceKind>(random.between(1, kPieceKinds - 1));
      break;
    case 1:
      piece.first = telling_byte(random);
      break;
    case 2:
      piece.values = static_cast<std::uint16_t>(nudged(piece.values, 1, 256, random));
      break;
    case 3:
    case 4:
      piece.reach = static_cast<std::uint32_t>(nudged(piece.reach, 1, max_size, random));
      break;
    case 5:
      piece.seed = static_cast<std::uint8_t>(random.next());
      break;
    default:
      piece.size = static_cast<std::uint32_t>(nudged(piece.size, 1, max_size, random));
  }
}

void change_piece(Piece& piece, std::uint32_t max_size, Random& random) {
  // A change to a field that the kind does not use is none, so try again.
  const Piece before = piece;
  for (int tries = 0; tries < 8 && piece == before; ++tries) {
    if (piece.kind == PieceKind::literal) {
      change_literal(piece.bytes, random);
    } else {
      change_field(piece, max_size, random);
    }
    piece = tidied(std::move(piece));
  }
}

Recipe within_limits(Recipe recipe, std::uint32_t max_size) {
  if (recipe.size() > kMaxPieces) recipe.resize(kMaxPieces);
  return size_of(recipe) > max_size ? resized(std::move(recipe), max_size) : recipe;
}

std::ptrdiff_t any_gap(const Recipe& recipe, Random& random) {
  return static_cast<std::ptrdiff_t>(random.below(recipe.size() + 1));
}

}  // namespace

Recipe generate_recipe(std::uint32_t max_size, Random& random) {
  Recipe recipe(random.between(1, 4));
  for (Piece& piece : recipe) piece = generate_piece(max_size, random);
  return within_limits(std::move(recipe), max_size);
}

Recipe mutated(Recipe recipe, std::uint32_t max_size, Random& random) {
  if (recipe.empty()) return generate_recipe(max_size, random);
  const auto chosen = recipe.begin() + static_cast<std::ptrdiff_t>(random.below(recipe.size()));
  const std::uint64_t change = random.below(12);
  if (change < 6) {
    change_piece(*chosen, max_size, random);
  } else if (change == 6) {
    recipe.erase(chosen);
  } else if (change == 7) {
    const std::uint64_t size = std::min<std::uint64_t>(size_of(recipe), max_size);
    recipe =
        resized(std::move(recipe), static_cast<std::uint32_t>(nudged(size, 1, max_size, random)));
  } else {
    const Piece piece = change < 10 ? generate_piece(max_size, random) : *chosen;
    if (change == 11) recipe.erase(chosen);
    recipe.insert(recipe.begin() + any_gap(recipe, random), piece);
  }
  return within_limits(std::move(recipe), max_size);
}

Recipe crossed(const Recipe& one, const Recipe& other, std::uint32_t max_size, Random& random) {
  Recipe recipe(one.begin(), one.begin() + any_gap(one, random));
  recipe.insert(recipe.end(), other.begin() + any_gap(other, random), other.end());
  return within_limits(std::move(recipe), max_size);
}

Codec mutated(const Codec& codec, Random& random) {
  if (codec.values().empty()) return codec;
  std::vector<std::uint64_t> values(codec.values().begin(), codec.values().end());
  const std::size_t index = random.below(values.size());
  const SettingInfo& setting = codec.info().settings[index];
  const std::uint64_t near = nudged(values[index], setting.min, setting.max, random);
  const std::uint64_t tiny = random.between(setting.min, setting.tiny_max);
  const std::array choices{setting.min, setting.max, setting.default_value, tiny, tiny, near, near};
  values[index] = std::clamp(choices[random.below(choices.size())], setting.min, setting.max);
  return Codec(codec.info(), values);
}

}  // namespace pmzip::conformance
