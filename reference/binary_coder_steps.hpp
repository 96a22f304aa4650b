#pragma once

// The arithmetic of spec/binary_coder.md, without its loops and its bytes.

#include <cstdint>

#include "word.hpp"

namespace pmzip::reference {

// The window has 4 digits and a chance has 2. The format's digits are bytes; the proofs may take
// smaller ones. `Word` is unsigned and has at least 6 digits.
template <class Word, unsigned kDigitBits>
struct BinarySteps {
  static constexpr std::uint64_t kFull = std::uint64_t{1} << 4 * kDigitBits;
  static constexpr std::uint64_t kLeast = std::uint64_t{1} << 3 * kDigitBits;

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

  // §2
  static Word bound(Word range, Word chance) { return (range * chance) >> Word(2 * kDigitBits); }

  // §2: the part of the range that falls to an answer. `yes` is 1 or 0.
  static Share share(Word range, Word chance, Word yes) {
    const Word cut = bound(range, chance);
    return {choose(yes == Word(1), Word(0), cut), choose(yes == Word(1), cut, range - cut)};
  }

  // §3.1
  static Sum add(Word low, Word offset) {
    const Word sum = low + offset;
    return {sum & Word(kFull - 1), sum >> Word(4 * kDigitBits)};
  }

  // §3.1, §4.2: 1 if it is time to shift, and otherwise 0.
  static Word must_shift(Word range) { return choose(range < Word(kLeast), Word(1), Word(0)); }

  static Word shift_in(Word value, Word digit) { return value << Word(kDigitBits) | digit; }

  static Split shift_out(Word low) {
    return {low >> Word(3 * kDigitBits), (low & Word(kLeast - 1)) << Word(kDigitBits)};
  }

  // §4.2: 1 for yes, and 0 for no.
  static Word answer(Word code, Word range, Word chance) {
    return choose(code < bound(range, chance), Word(1), Word(0));
  }
};

}  // namespace pmzip::reference
