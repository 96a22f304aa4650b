#pragma once

// What the decoders of the carry-less and 7z coders do alike, with an offset of 32 bits.
namespace pmzip::optimized {

template <class Word>
constexpr Word value_of(Word offset, Word step) {
  return offset / step;
}

// The same as value_of(offset, step) < bound, for any bound within the scale.
template <class Word>
constexpr auto lies_below(Word offset, Word step, Word bound) {
  return offset < step * bound;
}

// The offset once up to 32 `bits` of the four bytes `ahead` have moved in. A Wide has 64 bits, so
// that no count of bits is a special case.
template <class Wide>
constexpr Wide refilled(Wide offset, Wide ahead, Wide bits) {
  return (offset << Wide(32) | ahead) << bits >> Wide(32);
}

}  // namespace pmzip::optimized
