#pragma once

// The arithmetic of spec/sevenzip_coder.md. A Word has 32 bits, and wraps.

#include "reference/coders/step_results.hpp"
#include "reference/coders/word.hpp"

namespace pmzip::reference::sevenzip {

// §2.1: the part of the range that an option of an ordinary choice owns.
template <class Word>
Share<Word> part_of(Word range, Word start, Word width, Word scale) {
  const Word step = range / scale;
  return {start * step, width * step};
}

// §2.1: the point of the scale that the decoder's offset stands for.
template <class Word>
Word point_of(Word offset, Word range, Word scale) {
  return offset / (range / scale);
}

// §2.2: where the first option of a binary choice ends, if its width is `first_width`.
template <class Word>
Word bound_of(Word range, Word first_width) {
  return (range >> Word(14)) * first_width;
}

// §2.2: the part that option 0 or 1 owns. The second has all the rest, the remainder included.
template <class Word>
Share<Word> binary_part_of(Word range, Word first_width, Word option) {
  const Word bound = bound_of(range, first_width);
  return {choose(option == Word(0), Word(0), bound),
          choose(option == Word(0), bound, range - bound)};
}

// §2.2: the option, 0 or 1, in whose part the decoder's offset lies.
template <class Word>
Word binary_option_at(Word offset, Word range, Word first_width) {
  return choose(offset < bound_of(range, first_width), Word(0), Word(1));
}

// §3: 1 if the range is too narrow for the next choice, and otherwise 0.
template <class Word>
Word must_shift(Word range) {
  return choose(range < Word(0x1000000), Word(1), Word(0));
}

// §3: a shift of the offset, which takes in the stream's next byte, or of the range, with 0.
template <class Word>
Word shifted_in(Word value, Word byte) {
  return (value << Word(8)) | byte;
}

// §4.1: adds to the lowest 32 bits of `low`.
template <class Word>
Sum<Word> added(Word low, Word amount) {
  const Word sum = low + amount;
  return {sum, choose(sum < low, Word(1), Word(0))};
}

// §4.1: a shift of those bits, whose top byte is written.
template <class Word>
Split<Word> shifted_out(Word low) {
  return {low >> Word(24), low << Word(8)};
}

}  // namespace pmzip::reference::sevenzip
