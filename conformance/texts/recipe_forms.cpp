// A recipe as words and as bytes.
#include <algorithm>
#include <array>
#include <charconv>

#include "conformance/texts/recipe.hpp"
#include "pmzip/error.hpp"

namespace pmzip::conformance {
namespace {

struct PieceForm {
  std::string_view name;
  bool has_first = false;
  bool has_values = false;
  bool has_reach = false;
  bool has_seed = false;
};

constexpr std::array<PieceForm, kPieceKinds> kPieceForms{{
    {"literal"},
    {"run", true},
    {"ramp", true, true, true},
    {"noise", true, true, false, true},
    {"skewed", true, true, true, true},
    {"words", true, true, true, true},
    {"repeat", false, false, true},
    {"near", false, true, true, true},
    {"snippets", true, true, true, true},
    {"records", true, true, true, true},
    {"again", false, false, true},
}};

const PieceForm& form_of(const Piece& piece) {
  return kPieceForms.at(static_cast<std::size_t>(piece.kind));
}

std::string percent_encoded(ByteView bytes) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  std::string words;
  for (const std::uint8_t byte : bytes) {
    const bool is_letter = (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
    if (is_letter || (byte >= '0' && byte <= '9')) {
      words += static_cast<char>(byte);
    } else {
      words += {'%', kDigits[byte / 16], kDigits[byte % 16]};
    }
  }
  return words;
}

std::string arguments_of(const Piece& piece) {
  if (piece.kind == PieceKind::literal) return percent_encoded(piece.bytes);
  const Piece usual;
  std::string words = std::to_string(piece.size);
  if (piece.first != usual.first) words += ",first=" + std::to_string(piece.first);
  if (piece.values != usual.values) words += ",values=" + std::to_string(piece.values);
  if (piece.reach != usual.reach) words += ",reach=" + std::to_string(piece.reach);
  if (piece.seed != usual.seed) words += ",seed=" + std::to_string(piece.seed);
  return words;
}

// Removes and gives what comes before the first `separator`, or all.
std::string_view take_until(std::string_view& words, char separator) {
  const std::string_view taken = words.substr(0, words.find(separator));
  words.remove_prefix(std::min(words.size(), taken.size() + 1));
  return taken;
}

class PieceParser {
 public:
  explicit PieceParser(std::string_view word) : word_(word) {}

  Piece parse() {
    std::string_view rest = word_;
    const auto* form = std::ranges::find(kPieceForms, take_until(rest, '('), &PieceForm::name);
    require(form != kPieceForms.end() && rest.ends_with(')'));
    rest.remove_suffix(1);
    piece_.kind = static_cast<PieceKind>(form - kPieceForms.begin());
    if (piece_.kind == PieceKind::literal) {
      read_literal(rest);
    } else {
      piece_.size = number(take_until(rest, ','), 1, kMaxPieceSize);
      while (!rest.empty()) read_field(take_until(rest, ','));
    }
    require(piece_ == tidied(piece_));
    return piece_;
  }

 private:
  void read_literal(std::string_view rest) {
    while (!rest.empty()) {
      const bool is_escaped = rest.front() == '%';
      require(!is_escaped || rest.size() >= 3);
      piece_.bytes.push_back(is_escaped
                                 ? static_cast<std::uint8_t>(number(rest.substr(1, 2), 0, 255, 16))
                                 : static_cast<std::uint8_t>(rest.front()));
      rest.remove_prefix(is_escaped ? 3 : 1);
    }
    require(!piece_.bytes.empty() && piece_.bytes.size() <= kMaxLiteralSize);
    piece_.size = static_cast<std::uint32_t>(piece_.bytes.size());
  }

  void read_field(std::string_view field) {
    const std::string_view key = take_until(field, '=');
    if (key == "first") {
      piece_.first = static_cast<std::uint8_t>(number(field, 0, 255));
    } else if (key == "values") {
      piece_.values = static_cast<std::uint16_t>(number(field, 1, 256));
    } else if (key == "reach") {
      piece_.reach = number(field, 1, kMaxPieceSize);
    } else {
      require(key == "seed");
      piece_.seed = static_cast<std::uint8_t>(number(field, 0, 255));
    }
  }

  std::uint32_t number(std::string_view digits, std::uint32_t min, std::uint32_t max,
                       int base = 10) const {
    std::uint32_t value = 0;
    const char* end = digits.data() + digits.size();
    const auto [stop, error] = std::from_chars(digits.data(), end, value, base);
    require(error == std::errc() && stop == end && value >= min && value <= max);
    return value;
  }

  void require(bool holds) const {
    if (holds) return;
    throw Error(ErrorCode::bad_argument, "'" + std::string(word_) + "' is no piece of a recipe");
  }

  std::string_view word_;
  Piece piece_;
};

// A count from 1 to kMaxPieceSize takes up to four bytes of 7 bits, the lowest first.
void put_count(Bytes& bytes, std::uint32_t count) {
  for (--count; count >= 0x80; count >>= 7)
    bytes.push_back(static_cast<std::uint8_t>(count | 0x80));
  bytes.push_back(static_cast<std::uint8_t>(count));
}

// Past the end there are zeros.
std::uint8_t take_byte(ByteView& bytes) {
  if (bytes.empty()) return 0;
  const std::uint8_t byte = bytes.front();
  bytes = bytes.subspan(1);
  return byte;
}

std::uint32_t take_count(ByteView& bytes) {
  std::uint32_t count = 0;
  for (int shift = 0; shift < 28; shift += 7) {
    const std::uint8_t byte = take_byte(bytes);
    count |= (byte & 0x7FU) << shift;
    if (byte < 0x80) break;
  }
  return count + 1;
}

Piece take_piece(ByteView& bytes) {
  Piece piece{.kind = static_cast<PieceKind>(take_byte(bytes) % kPieceKinds)};
  if (piece.kind == PieceKind::literal) {
    const std::size_t wanted = take_byte(bytes) + 1U;
    piece.bytes.resize(std::clamp<std::size_t>(bytes.size(), 1, wanted));
    for (std::uint8_t& byte : piece.bytes) byte = take_byte(bytes);
    return tidied(std::move(piece));
  }
  const PieceForm& form = form_of(piece);
  piece.size = take_count(bytes);
  if (form.has_first) piece.first = take_byte(bytes);
  if (form.has_values) piece.values = static_cast<std::uint16_t>(take_byte(bytes) + 1);
  if (form.has_reach) piece.reach = take_count(bytes);
  if (form.has_seed) piece.seed = take_byte(bytes);
  return piece;
}

}  // namespace

Piece tidied(Piece piece) {
  const Piece usual;
  const PieceForm& form = form_of(piece);
  if (!form.has_first) piece.first = usual.first;
  if (!form.has_values) piece.values = usual.values;
  if (!form.has_reach) piece.reach = usual.reach;
  if (!form.has_seed) piece.seed = usual.seed;
  if (piece.kind == PieceKind::literal) {
    piece.bytes.resize(std::clamp<std::size_t>(piece.bytes.size(), 1, kMaxLiteralSize));
    piece.size = static_cast<std::uint32_t>(piece.bytes.size());
  } else {
    piece.bytes.clear();
  }
  return piece;
}

std::string to_string(const Recipe& recipe) {
  std::string words;
  for (const Piece& piece : recipe) {
    if (!words.empty()) words += ' ';
    words.append(form_of(piece).name).append("(").append(arguments_of(piece)).append(")");
  }
  return words;
}

Recipe parse_recipe(std::string_view words) {
  Recipe recipe;
  while (!words.empty()) {
    const std::string_view word = take_until(words, ' ');
    if (word.empty()) continue;
    recipe.push_back(PieceParser(word).parse());
    // Each `again` may replay the one before it, so their number bounds the depth of calls.
    if (recipe.back().kind == PieceKind::again && recipe.size() > 4 * kMaxPieces) {
      throw Error(ErrorCode::bad_argument, "the recipe has too many pieces before an 'again'");
    }
  }
  return recipe;
}

Bytes to_bytes(const Recipe& recipe) {
  Bytes bytes;
  for (const Piece& piece : recipe) {
    bytes.push_back(static_cast<std::uint8_t>(piece.kind));
    if (piece.kind == PieceKind::literal) {
      bytes.push_back(static_cast<std::uint8_t>(piece.size - 1));
      bytes.insert(bytes.end(), piece.bytes.begin(), piece.bytes.end());
      continue;
    }
    const PieceForm& form = form_of(piece);
    put_count(bytes, piece.size);
    if (form.has_first) bytes.push_back(piece.first);
    if (form.has_values) bytes.push_back(static_cast<std::uint8_t>(piece.values - 1));
    if (form.has_reach) put_count(bytes, piece.reach);
    if (form.has_seed) bytes.push_back(piece.seed);
  }
  return bytes;
}

Recipe recipe_from_bytes(ByteView bytes) {
  Recipe recipe;
  while (!bytes.empty() && recipe.size() < kMaxPieces) recipe.push_back(take_piece(bytes));
  return recipe;
}

}  // namespace pmzip::conformance
