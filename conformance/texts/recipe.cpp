#include "conformance/texts/recipe.hpp"

#include <algorithm>

#include "conformance/generators.hpp"

namespace pmzip::conformance {
namespace {

// Appends one piece, other than `again`, to a text.
class PieceWriter {
 public:
  // `round` tells apart the times that `again` writes the same piece.
  PieceWriter(const Piece& piece, std::uint64_t round, Bytes& text, std::size_t end)
      : piece_(piece), random_(round << 8 | piece.seed), text_(text), end_(end) {}

  void write() {
    for (std::size_t turn = 0; text_.size() < end_; ++turn) write_next(turn);
  }

 private:
  void write_next(std::size_t turn) {
    switch (piece_.kind) {
      case PieceKind::literal:
        return put(piece_.bytes.at(turn));
      case PieceKind::ramp:
        return put(letter(turn / piece_.reach % piece_.values));
      case PieceKind::noise:
        return put(any_letter());
      case PieceKind::skewed:
        return put(one_in(piece_.reach) ? letter(random_.low(piece_.values)) : piece_.first);
      case PieceKind::words:
        return write_word();
      case PieceKind::repeat:
        return put(back(piece_.reach));
      case PieceKind::near:
        return put(back(one_in(4ULL * piece_.values) ? random_.between(1, 256) : piece_.reach));
      case PieceKind::snippets:
        return write_snippet();
      case PieceKind::records:
        return write_record();
      default:
        return put(piece_.first);
    }
  }

  void write_word() {
    constexpr std::string_view kGaps = "     ,.\n";
    const std::uint64_t word = random_.low(piece_.reach);
    // Four words share each stem, as words of a language do.
    spell(word / 4 * 2);
    if (word % 4 != 0) spell(word * 2 + 1);
    put(static_cast<std::uint8_t>(kGaps[random_.below(kGaps.size())]));
  }

  void spell(std::uint64_t syllable) {
    Random spelling(syllable << 8 | piece_.seed);
    for (std::uint64_t left = spelling.between(1, 5); left > 0; --left) {
      put(letter(spelling.low(piece_.values)));
    }
  }

  void write_snippet() {
    const std::uint64_t distance = 1 + random_.low(text_.size() + 1);
    for (std::uint64_t left = random_.low(piece_.reach + 1); left > 0 && !is_full(); --left) {
      put(back(distance));
    }
    put(any_letter());
  }

  void write_record() {
    Random fixed(piece_.seed);
    for (std::uint64_t left = piece_.reach; left > 0 && !is_full(); --left) {
      put(static_cast<std::uint8_t>(fixed.next()));
    }
    put(any_letter());
  }

  // A distance past the start of the text means its start.
  std::uint8_t back(std::uint64_t distance) const {
    if (text_.empty()) return 0;
    return text_[text_.size() - std::min<std::uint64_t>(distance, text_.size())];
  }

  std::uint8_t letter(std::uint64_t index) const {
    return static_cast<std::uint8_t>(piece_.first + index);
  }
  std::uint8_t any_letter() { return letter(random_.below(piece_.values)); }
  bool one_in(std::uint64_t count) { return random_.below(count) == 0; }
  bool is_full() const { return text_.size() == end_; }
  void put(std::uint8_t byte) {
    if (!is_full()) text_.push_back(byte);
  }

  const Piece& piece_;
  Random random_;
  Bytes& text_;
  std::size_t end_;
};

void append_piece(const Recipe& recipe, std::size_t index, std::uint64_t round, Bytes& text,
                  std::size_t limit) {
  const Piece& piece = recipe[index];
  const std::size_t end = std::min<std::size_t>(limit, text.size() + piece.size);
  if (piece.kind != PieceKind::again || index == 0) {
    PieceWriter(piece, round, text, end).write();
    return;
  }
  const std::size_t count = std::min<std::size_t>(piece.reach, index);
  for (std::size_t turn = 0; text.size() < end; ++turn) {
    append_piece(recipe, index - count + turn % count, text.size(), text, end);
  }
}

}  // namespace

Bytes text_of(const Recipe& recipe, std::uint64_t max_size) {
  const auto size = static_cast<std::size_t>(std::min(size_of(recipe), max_size));
  Bytes text;
  text.reserve(size);
  for (std::size_t index = 0; index < recipe.size(); ++index) {
    append_piece(recipe, index, 0, text, size);
  }
  return text;
}

std::uint64_t size_of(const Recipe& recipe) {
  std::uint64_t size = 0;
  for (const Piece& piece : recipe) size += piece.size;
  return size;
}

Recipe literal_recipe(ByteView text) {
  Recipe recipe;
  while (!text.empty()) {
    const ByteView part = text.first(std::min(text.size(), kMaxLiteralSize));
    recipe.push_back({.kind = PieceKind::literal,
                      .size = static_cast<std::uint32_t>(part.size()),
                      .bytes = Bytes(part.begin(), part.end())});
    text = text.subspan(part.size());
  }
  return recipe;
}

Recipe resized(Recipe recipe, std::uint32_t size) {
  Recipe kept;
  for (Piece& piece : recipe) {
    if (size == 0) break;
    piece.size = std::min(piece.size, size);
    if (piece.kind == PieceKind::literal) piece.bytes.resize(piece.size);
    size -= piece.size;
    kept.push_back(std::move(piece));
  }
  if (size > 0) {
    const auto reach = static_cast<std::uint32_t>(std::max<std::size_t>(kept.size(), 1));
    kept.push_back({.kind = PieceKind::again, .size = size, .reach = reach});
  }
  return kept;
}

}  // namespace pmzip::conformance
