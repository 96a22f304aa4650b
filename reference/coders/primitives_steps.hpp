#pragma once

// The arithmetic of spec/primitives.md, without its loops and its bytes. A Word has 64 bits.

#include <bit>

#include "reference/coders/word.hpp"

namespace pmzip::reference::primitives {

// §1: the least k with 2^k ≥ `count`.
template <class Word>
Word ceil_log2(Word count) {
  using std::bit_width;
  return bit_width(count - Word(1));
}

// §2.1: the first of the last `width` binary digits of `value`.
template <class Word>
Word first_bit(Word value, Word width) {
  return value >> (width - Word(1)) & Word(1);
}

// §2.1: `place` is 0 for the most significant bit of a byte.
template <class Word>
Word with_bit_at(Word byte, Word place, Word bit) {
  return byte | bit << (Word(7) - place);
}

template <class Word>
Word bit_at(Word byte, Word place) {
  return byte >> (Word(7) - place) & Word(1);
}

template <class Word>
Word followed_by(Word value, Word bit) {
  return Word(2) * value + bit;
}

template <class Word>
struct Codeword {
  Word bits;
  Word width;
};

// §4: the first `short_codes` values take `width` − 1 bits, and the others `width`. The `head` of a
// codeword is its first `width` − 1 bits, which tell a decoder whether one more follows.
template <class Word>
struct Phased {
  explicit Phased(Word count) : width(ceil_log2(count)), short_codes((Word(1) << width) - count) {}

  Codeword<Word> codeword(Word value) const {
    return {choose(is_short(value), value, value + short_codes),
            choose(is_short(value), width - Word(1), width)};
  }
  auto is_short(Word head) const { return head < short_codes; }
  Word long_value(Word head, Word bit) const { return followed_by(head, bit) - short_codes; }

  Word width;
  Word short_codes;
};

// §5: a group of the start-step-stop code, with room for 2^`width` values from `first` on.
template <class Word>
struct Group {
  Word end() const { return first + (Word(1) << width); }
  auto is_last(Word count) const { return count <= end(); }
  auto holds(Word value) const { return value < end(); }
  Group next(Word step) const { return {end(), width + step}; }

  Word first;
  Word width;
};

}  // namespace pmzip::reference::primitives
