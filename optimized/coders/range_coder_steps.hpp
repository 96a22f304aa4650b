#pragma once

#include <bit>
#include <cstdint>

#include "optimized/coders/word.hpp"

namespace pmzip::optimized::range_coder {

// The arithmetic of spec/range_coder.md, on words of 64 bits that wrap.
template <class Word>
struct Steps {
  static constexpr std::uint64_t kShift = 32;
  // Also the largest total.
  static constexpr std::uint64_t kLeastRange = std::uint64_t{1} << kShift;
  static constexpr std::uint64_t kFirstRange = UINT64_MAX;

  // `point` is the encoder's `low` or the decoder's `code`.
  struct State {
    Word point;
    Word range;
  };

  static constexpr Word unit_of(Word range, Word total) { return range / total; }

  static constexpr Word target_of(Word code, Word unit) { return code / unit; }

  static constexpr State encoded(Word low, Word unit, Word start, Word weight) {
    return {low + unit * start, unit * weight};
  }

  static constexpr State decoded(Word code, Word unit, Word start, Word weight) {
    return {code - unit * start, unit * weight};
  }

  // Whether an addition to `low` wrapped (§3.1).
  static constexpr auto carries(Word old_low, Word new_low) { return new_low < old_low; }

  static constexpr auto needs_shift(Word range) { return range < Word(kLeastRange); }

  // What the encoder writes when it shifts.
  static constexpr Word upper_half(Word low) { return low >> Word(kShift); }

  // Shifts if the range needs it. `incoming` is half a word: the next of the stream for a decoder,
  // and 0 for an encoder.
  static constexpr State normalized(State state, Word incoming) {
    return {choose(needs_shift(state.range), (state.point << Word(kShift)) | incoming, state.point),
            choose(needs_shift(state.range), state.range << Word(kShift), state.range)};
  }

  // §4.3, for `missing_bits` below 64. A difference takes the place of the sum, which may wrap.
  static constexpr auto is_certain(State state, Word missing_bits) {
    return missing_bits == Word(0) ||
           (state.point < state.range && (Word(1) << missing_bits) <= state.range - state.point);
  }

  // §5.1: how many low bits of the window the ending leaves open, so that `block` is 2 to that
  // power. They are whole bytes, and two bits fewer than the range has, at most.
  static constexpr Word open_bits(Word range) {
    using std::countl_zero;
    return (Word(62) - Word(countl_zero(range))) & Word(56);
  }

  // §5.2: `low`, raised to the next multiple of the ending's block.
  static constexpr Word rounded_up(Word low, Word open) {
    return ((low - Word(1)) | ((Word(1) << open) - Word(1))) + Word(1);
  }
};

}  // namespace pmzip::optimized::range_coder
