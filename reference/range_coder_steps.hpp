#pragma once

// The arithmetic of spec/range_coder.md, without its loops and its bytes.

#include <cstdint>

#include "word.hpp"

namespace pmzip::reference {

// `Word` is unsigned and has at least `kWidth` bits, an even number. The format's width is 64; the
// proofs take a smaller one.
template <class Word, unsigned kWidth>
struct RangeSteps {
  static constexpr unsigned kHalf = kWidth / 2;
  static constexpr std::uint64_t kFull = ~std::uint64_t{0} >> (64 - kWidth);

  struct Share {
    Word offset;
    Word range;
  };

  struct Sum {
    Word low;
    Word carry;
  };

  struct Split {
    Word written;
    Word low;
  };

  // §2: the part of the range that falls to an option.
  static Share share(Word range, Word start, Word weight, Word total) {
    const Word unit = range / total;
    return {unit * start, unit * weight};
  }

  // §3.1
  static Sum add(Word low, Word offset) {
    const Word sum = (low + offset) & Word(kFull);
    return {sum, choose(sum < low, Word(1), Word(0))};
  }

  // §3.2, §4.2: 1 if it is time to shift, and otherwise 0.
  static Word must_shift(Word range) {
    return choose(range >> Word(kHalf) == Word(0), Word(1), Word(0));
  }

  static Word shift_in(Word value, Word half) { return value << Word(kHalf) | half; }

  static Split shift_out(Word low) {
    return {low >> Word(kHalf), (low << Word(kHalf)) & Word(kFull)};
  }

  // §4.2
  static Word target(Word code, Word range, Word total) { return code / (range / total); }

  // §4.3: 1 if the code stays in the range whatever its lowest `missing` bits are, and otherwise 0.
  // Needs missing < kWidth.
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
