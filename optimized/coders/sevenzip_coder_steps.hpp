#pragma once

#include <bit>

// The arithmetic of the 7z range coder. A Word has 32 bits and a Wide has 64, and both wrap.
namespace pmzip::optimized::sevenzip {

inline constexpr unsigned kBinaryScale = 1U << 14;

template <class Word>
constexpr Word step_of(Word range, Word scale) {
  return range / scale;
}

// The part of the range that an option owns.
template <class Word>
struct Part {
  Word skipped;
  Word range;
};

template <class Word>
constexpr Part<Word> part_of(Word step, Word start, Word width) {
  return {start * step, width * step};
}

// The second option of a binary choice, which also gets what the division leaves over.
template <class Word>
constexpr Part<Word> part_after(Word range, Word step, Word first_width) {
  return {first_width * step, range - first_width * step};
}

// How many bits normalising shifts in all: one byte for each zero byte at the top of the range.
template <class Word>
constexpr Word bits_due(Word range) {
  using std::countl_zero;
  return Word(countl_zero(range | Word(1))) & Word(24);
}

// Normalises the range, or an encoder's window.
template <class Word>
constexpr Word shifted(Word value, Word bits) {
  return value << bits;
}

// An encoder's window is the spec's 32 bits of `low` and the four bytes before them. So the
// addition itself does nearly all carrying, and only a run of four FF bytes lets a carry out.
template <class Wide>
constexpr Wide raised(Wide window, Wide skipped) {
  return window + skipped;
}

template <class Wide>
constexpr auto carried_out(Wide raised_window, Wide skipped) {
  return raised_window < skipped;
}

}  // namespace pmzip::optimized::sevenzip
