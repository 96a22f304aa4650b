#pragma once

// The arithmetic of spec/range_coder.md, without its loops and its bytes.

#include <cstdint>

#include "reference/coders/step_results.hpp"
#include "reference/coders/word.hpp"

namespace pmzip::reference {

// A Word has 64 bits, and wraps.
template <class Word>
struct RangeSteps {
  static constexpr std::uint64_t kFull = UINT64_MAX;

  // §2: the part of the range that falls to an option.
  static Share<Word> share(Word range, Word start, Word weight, Word total) {
    const Word unit = range / total;
    return {unit * start, unit * weight};
  }

  // §3.1: `low` + `offset`, and whether the sum overflowed.
  static Sum<Word> add(Word low, Word offset) {
    const Word sum = low + offset;
    return {sum, choose(sum < low, Word(1), Word(0))};
  }

  // §3.2, §4.2: 1 if it is time to shift, and otherwise 0.
  static Word must_shift(Word range) {
    return choose(range >> Word(32) == Word(0), Word(1), Word(0));
  }

  static Word shift_in(Word value, Word half) { return value << Word(32) | half; }

  static Split<Word> shift_out(Word low) { return {low >> Word(32), low << Word(32)}; }

  // §4.2: the number of the unit in which the code lies.
  static Word target(Word code, Word range, Word total) { return code / (range / total); }

  // §4.3: 1 if the code stays in the range whatever its lowest `missing` bits are, and otherwise 0.
  // Needs missing < 64.
  static Word is_certain(Word code, Word range, Word missing) {
    const Word highest = code + ((Word(1) << missing) - Word(1));
    return choose(highest < code, Word(0), choose(highest < range, Word(1), Word(0)));
  }

  // §5.1: 1 if the range is sure to hold a whole aligned block, and otherwise 0.
  static Word holds_block(Word range, Word block) {
    return choose(range >> Word(1) < block, Word(0), Word(1));
  }

  // §5.2: from `low` up to a multiple of `block`, which is a power of two.
  static Word gap_to_block(Word low, Word block) { return (Word(0) - low) & (block - Word(1)); }
};

}  // namespace pmzip::reference
