#pragma once

// The arithmetic of spec/carryless_coder.md. A Word has 32 bits, and wraps.

#include "reference/coders/word.hpp"

namespace pmzip::reference::carryless {

// §1: the range runs from `low` up to `low` + `range`.
template <class Word>
struct State {
  Word low;
  Word range;
};

// §2: a scale, or the end of an interval, cut down to the range.
template <class Word>
Word capped(Word value, Word range) {
  return choose(range < value, range, value);
}

// §2: the share of the range that a width of 1 gets.
template <class Word>
Word step_of(Word range, Word scale) {
  return range / capped(scale, range);
}

// §2: takes the interval from `start` up to `end`.
template <class Word>
State<Word> narrowed(State<Word> state, Word start, Word end, Word scale) {
  const Word step = step_of(state.range, scale);
  return {state.low + start * step, (capped(end, state.range) - start) * step};
}

// §3: one round. Unless `due` is 1, normalising is over and the other fields mean nothing.
template <class Word>
struct Shift {
  Word due;
  Word byte;
  State<Word> state;
};

template <class Word>
Shift<Word> next_shift(State<Word> state) {
  const Word top = state.low >> Word(24);
  const Word top_of_end = (state.low + state.range) >> Word(24);
  const Word narrow = choose(state.range < Word(0x8000), Word(1), Word(0));
  const Word up_to_boundary = (Word(0) - state.low) & Word(0x7FFF);
  const Word range = choose(top == top_of_end, state.range, up_to_boundary);
  return {
      choose(top == top_of_end, Word(1), narrow), top, {state.low << Word(8), range << Word(8)}};
}

// §2: the point of the scale that the decoder's offset stands for.
template <class Word>
Word point_of(Word offset, Word range, Word scale) {
  return offset / step_of(range, scale);
}

// §2: the offset falls by as much as `low` rises.
template <class Word>
Word offset_within(Word offset, Word range, Word start, Word scale) {
  return offset - start * step_of(range, scale);
}

// §3: a shift brings the stream's next byte into the offset.
template <class Word>
Word offset_with(Word offset, Word byte) {
  return (offset << Word(8)) | byte;
}

}  // namespace pmzip::reference::carryless
