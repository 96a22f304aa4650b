#include "reference/pick/survey.hpp"

#include <algorithm>

#include "reference/coders/primitives.hpp"

namespace pmzip::reference::pick {
namespace {

// §3.1: a number below 2^32. The product wraps around at 2^64.
std::uint64_t survey_hash(std::uint64_t value) { return (value + 1) * 0x9E3779B97F4A7C15 >> 32; }

}  // namespace

// A short text gets small tables, which are quicker to clear.
std::uint64_t table_bits(const settings::Pick& settings, std::uint64_t size) {
  return std::min<std::uint64_t>(settings.bits, ceil_log2(size) + 2);
}

Survey::Survey(const settings::Pick& settings, ByteView text)
    : settings_(settings),
      text_(text),
      bits_(table_bits(settings, text.size())),
      queues_(std::size_t{1} << bits_),
      prints_(4 * queues_.size()) {}

Piece Survey::next_piece() {
  Piece piece;
  for (; piece.size < settings_.piece && !is_done(); ++piece.size, ++position_) {
    mark_byte(piece);
    mark_copy(piece);
  }
  return piece;
}

// §3.1: the 8 bytes before a position as one number, with zeros before the start of the text.
std::uint64_t Survey::recent(std::size_t position) const {
  std::uint64_t number = 0;
  for (const std::uint8_t byte : text_.first(position).last(std::min<std::size_t>(position, 8))) {
    number = 256 * number + byte;
  }
  return number;
}

// §3.2: a queue holds the last 8 bytes that followed a context of three. Comparing its two ends
// with the byte tells whether the recent past predicts better than the more distant.
void Survey::mark_byte(Piece& piece) {
  const std::uint8_t byte = text_[position_];
  const std::uint64_t before = recent(position_);
  Queue& queue = queues_[survey_hash(before % (1 << 24)) >> (32 - bits_)];
  const std::uint8_t oldest = queue.front();
  const std::uint8_t newest = queue.back();
  if (byte < 9 && before % 256 >= 9) ++piece.gaps;
  if (48 <= byte && byte <= 57) ++piece.digits;
  if (newest != 0) ++piece.known;
  if (byte == newest) ++piece.hits;
  if (oldest != 0 && byte == newest && byte != oldest) ++piece.fresh;
  if (oldest != 0 && byte == oldest && byte != newest) ++piece.stale;
  std::shift_left(queue.begin(), queue.end(), 1);
  queue.back() = byte;
}

// §3.3: the text itself chooses the anchors, so a copy has them where its source has. Each leaves a
// print of the 32 bytes before it, which the same anchor in a copy then finds.
void Survey::mark_copy(Piece& piece) {
  if (position_ < 32 || survey_hash(recent(position_)) * settings_.spacing >= 1ULL << 32) return;
  ++piece.anchors;
  std::uint64_t print = 0;
  for (const std::size_t back : {24, 16, 8, 0})
    print = survey_hash(print + recent(position_ - back));
  std::uint64_t& stored = prints_[print >> (30 - bits_)];
  if (stored == print) ++piece.copies;
  stored = print;
}

}  // namespace pmzip::reference::pick
