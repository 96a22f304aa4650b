#pragma once

// The arithmetic of spec/binary_coder.md, without its loops and its bytes.

#include <cstdint>

#include "reference/coders/step_results.hpp"
#include "reference/coders/word.hpp"

namespace pmzip::reference {

// A Word has at least 48 bits, so nothing wraps.
template <class Word>
struct BinarySteps {
  static constexpr std::uint64_t kFull = std::uint64_t{1} << 32;
  static constexpr std::uint64_t kLeast = std::uint64_t{1} << 24;

  // §2: where a question cuts the range. The values below mean yes.
  static Word bound(Word range, Word chance) { return (range * chance) >> Word(16); }

  // §2: the part of the range that falls to an answer. `yes` is 1 or 0.
  static Share<Word> share(Word range, Word chance, Word yes) {
    const Word cut = bound(range, chance);
    return {choose(yes == Word(1), Word(0), cut), choose(yes == Word(1), cut, range - cut)};
  }

  // §3.1: `low` + `offset` in 32 bits, and the bit that overflows.
  static Sum<Word> add(Word low, Word offset) {
    const Word sum = low + offset;
    return {sum & Word(kFull - 1), sum >> Word(32)};
  }

  // §3.1, §4.2: 1 if it is time to shift, and otherwise 0.
  static Word must_shift(Word range) { return choose(range < Word(kLeast), Word(1), Word(0)); }

  static Word shift_in(Word value, Word byte) { return value << Word(8) | byte; }

  static Split<Word> shift_out(Word low) {
    return {low >> Word(24), (low & Word(kLeast - 1)) << Word(8)};
  }

  // §4.2: 1 for yes, and 0 for no.
  static Word answer(Word code, Word range, Word chance) {
    return choose(code < bound(range, chance), Word(1), Word(0));
  }
};

}  // namespace pmzip::reference
