#pragma once

#include <bit>

#include "optimized/coders/word.hpp"

// The arithmetic of the carry-less range coder, on words of 32 bits that wrap.
namespace pmzip::optimized::carryless {

template <class Word>
struct Interval {
  Word low;
  Word range;
};

inline constexpr unsigned kLeastRange = 1U << 15;

template <class Word>
constexpr Word usable_scale(Interval<Word> interval, Word scale) {
  return choose(scale > interval.range, interval.range, scale);
}

template <class Word>
constexpr Word step_of(Interval<Word> interval, Word scale) {
  return interval.range / scale;
}

template <class Word>
constexpr Interval<Word> narrowed(Interval<Word> interval, Word step, Word start, Word size) {
  return {interval.low + start * step, size * step};
}

// How many bits the settled bytes make up. Shifting keeps the later bytes of both ends in step, so
// one count does the work of testing the top byte again and again.
template <class Word>
constexpr Word settled_bits(Interval<Word> interval) {
  using std::countl_zero;
  const Word differing = interval.low ^ (interval.low + interval.range);
  return Word(countl_zero(differing | Word(1))) & Word(24);
}

template <class Word>
constexpr auto is_too_narrow(Interval<Word> interval) {
  return interval.range < Word(kLeastRange);
}

// Gives up the part of a narrow interval that has another top byte than its low end.
template <class Word>
constexpr Interval<Word> without_carry(Interval<Word> interval) {
  return {interval.low, (Word(0) - interval.low) & Word(kLeastRange - 1)};
}

template <class Word>
constexpr Interval<Word> shifted(Interval<Word> interval, Word bits) {
  return {interval.low << bits, interval.range << bits};
}

}  // namespace pmzip::optimized::carryless
