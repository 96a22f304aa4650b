#pragma once

#include <cstdint>

#include "optimized/coders/word.hpp"

namespace pmzip::optimized::ans_coder {

// The arithmetic of spec/ans_coder.md. Words have 64 bits, and the top bits of a difference
// that wraps stand for a comparison.

inline constexpr std::uint64_t kDigitBits = 24;
inline constexpr std::uint64_t kStateBits = 2 * kDigitBits;
inline constexpr std::uint64_t kLeastState = std::uint64_t{1} << kDigitBits;

// §2: the slots from `start` to below `start + width`, of 2^precision.
template <class Word>
struct Choice {
  Word start;
  Word width;
  Word precision;
};

// §3.1: a digit's bits if the choice would take the state past 48 bits, and otherwise 0.
template <class Word>
constexpr Word bits_to_shed(Word state, Choice<Word> choice) {
  const Word limit = choice.width << (Word(kStateBits) - choice.precision);
  return ((limit - Word(1) - state) >> Word(59)) & Word(kDigitBits);
}

template <class Word>
constexpr Word last_digit(Word state) {
  return state & Word(kLeastState - 1);
}

// §3.1, for a state that has shed. `total` is 2^precision. Each whole `width` in the state grows
// to `total`, which leaves the remainder in place without computing it.
template <class Word>
constexpr Word encoded(Word state, Word start, Word width, Word total) {
  return state + state / width * (total - width) + start;
}

// §4.2
template <class Word>
constexpr Word slot_of(Word state, Word precision) {
  return state & ((Word(1) << precision) - Word(1));
}

template <class Word>
constexpr Word above_slot(Word state, Word precision) {
  return state >> precision;
}

template <class Word>
constexpr Word decoded(Word above, Word slot, Word start, Word width) {
  return width * above + (slot - start);
}

template <class Word>
constexpr auto needs_digit(Word state) {
  return state < Word(kLeastState);
}

// The bits that the state takes from the next digit: all or none. Shifting by it spares a branch.
template <class Word>
constexpr Word bits_wanted(Word state) {
  return ((state - Word(kLeastState)) >> Word(59)) & Word(kDigitBits);
}

template <class Word>
constexpr Word refilled(Word state, Word digit, Word bits) {
  return (state << bits) | (digit >> (Word(kDigitBits) - bits));
}

// §2.1: `value` among `count`, where `precision` is ⌈log₂ count⌉.
template <class Word>
constexpr Choice<Word> number_choice(Word value, Word count, Word precision) {
  const Word wide = (Word(1) << precision) - count;
  const Word is_wide = (value - wide) >> Word(63);
  return {value + choose(value < wide, value, wide), Word(1) + is_wide, precision};
}

// The value whose choice holds `slot`. Of the two candidates it is the greater, for which compilers
// use no branch.
template <class Word>
constexpr Word number_at(Word slot, Word count, Word precision) {
  const Word wide = (Word(1) << precision) - count;
  const Word raised = (slot >> Word(1)) + wide;
  return choose(slot < raised, raised, slot) - wide;
}

}  // namespace pmzip::optimized::ans_coder
