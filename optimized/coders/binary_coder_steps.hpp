#pragma once

#include <cstdint>

#include "optimized/coders/word.hpp"

namespace pmzip::optimized::binary_coder {

// The arithmetic of spec/binary_coder.md. A word needs 48 bits for nothing to wrap.

inline constexpr std::uint64_t kChanceBits = 16;
inline constexpr std::uint64_t kWindowBits = 32;
inline constexpr std::uint64_t kFirstRange = std::uint64_t{1} << kWindowBits;
inline constexpr std::uint64_t kLeastRange = kFirstRange >> 8;

// `point` is the encoder's `low` or the decoder's `code`.
template <class Word>
struct State {
  Word point;
  Word range;
};

// §2: the part of the range that means yes.
template <class Word>
constexpr Word bound_of(Word range, Word chance) {
  return (range * chance) >> Word(kChanceBits);
}

// §3.1. A carry stays in bit 32 of the result.
template <class Word, class Bool>
constexpr State<Word> encoded(State<Word> state, Word bound, Bool yes) {
  return {choose(yes, state.point, state.point + bound), choose(yes, bound, state.range - bound)};
}

// §4.2: the answer is yes if the code lies in the lower part of the range.
template <class Word>
constexpr auto means_yes(Word code, Word bound) {
  return code < bound;
}

template <class Word>
constexpr State<Word> decoded(State<Word> state, Word bound) {
  return {choose(means_yes(state.point, bound), state.point, state.point - bound),
          choose(means_yes(state.point, bound), bound, state.range - bound)};
}

template <class Word>
constexpr auto needs_shift(Word range) {
  return range < Word(kLeastRange);
}

// The byte that the encoder writes when it shifts, with the carry above it.
template <class Word>
constexpr Word outgoing(Word low) {
  return low >> Word(kWindowBits - 8);
}

// `incoming` is the next byte of the stream for a decoder, and 0 for an encoder.
template <class Word>
constexpr State<Word> shifted(State<Word> state, Word incoming) {
  return {((state.point & Word(kLeastRange - 1)) << Word(8)) | incoming, state.range << Word(8)};
}

}  // namespace pmzip::optimized::binary_coder
