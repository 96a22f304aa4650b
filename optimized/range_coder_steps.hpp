#pragma once

#include <cstdint>

#include "word.hpp"

namespace pmzip::optimized::range_coder {

// The arithmetic of spec/range_coder.md, on words of `Bits` bits that wrap. The codecs use 64; the
// proofs, whose cost is in the products and quotients, use fewer.
template <class Word, unsigned Bits>
struct Steps {
  static_assert(Bits % 2 == 0 && Bits <= 64);

  static constexpr std::uint64_t kShift = Bits / 2;
  // Also the largest total.
  static constexpr std::uint64_t kLeastRange = std::uint64_t{1} << kShift;
  static constexpr std::uint64_t kFirstRange = UINT64_MAX >> (64 - Bits);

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

  // §4.3, for `missing_bits` below `Bits`. A difference takes the place of the sum, which may wrap.
  static constexpr auto is_certain(State state, Word missing_bits) {
    return missing_bits == Word(0) ||
           (state.point < state.range && (Word(1) << missing_bits) <= state.range - state.point);
  }

  // §5.1
  static constexpr auto holds_block(Word range, Word block) { return block <= (range >> Word(1)); }

  // §5.2, for a `block` that is a power of two.
  static constexpr Word rounded_up(Word low, Word block) {
    return low + ((Word(0) - low) & (block - Word(1)));
  }
};

}  // namespace pmzip::optimized::range_coder
