#pragma once

#include <bit>
#include <cstdint>

#include "optimized/coders/word.hpp"

// The arithmetic of spec/primitives.md, on words of 64 bits. Counts are at most 2³².
namespace pmzip::optimized::primitives {

// The most bits that one step packs or unpacks: a word, less the byte that may be partly used.
inline constexpr unsigned kWidestField = 56;

// Not defined for 0, which spares a test. The proofs' word has its own.
constexpr std::uint64_t leading_zeros(std::uint64_t number) { return __builtin_clzll(number); }

template <class Word>
constexpr Word floor_log2(Word number) {
  return Word(63) ^ leading_zeros(number);
}

template <class Word>
constexpr Word ceil_log2(Word count) {
  return floor_log2(Word(2) * count - Word(1));
}

// A number and the bits that it takes in the stream.
template <class Word>
struct Field {
  Word value;
  Word width;
};

// Bits above the width of `pending` are already written. They stay until they are shifted out.
template <class Word>
constexpr Field<Word> appended(Field<Word> pending, Field<Word> field) {
  return {(pending.value << field.width) | field.value, pending.width + field.width};
}

// The field at the top of a word, with zeros below. Two shifts, because one of 64 is undefined.
template <class Word>
constexpr Word at_top(Field<Word> field) {
  return (field.value << Word(1)) << (Word(63) - field.width);
}

template <class Word>
constexpr Word top_bits(Word window, Word width) {
  return (window >> Word(1)) >> (Word(63) - width);
}

// §4. Here and below, `width` is ⌈log₂ count⌉.
template <class Word>
constexpr Field<Word> phased_codeword(Word value, Word count, Word width) {
  const Word short_codewords = (Word(1) << width) - count;
  const Word is_short = choose(value < short_codewords, Word(1), Word(0));
  return {value + (short_codewords & (is_short - Word(1))), width - is_short};
}

// The value whose codeword starts `window`. It looks at one bit more than a short codeword has,
// but that bit changes nothing.
template <class Word>
constexpr Field<Word> phased_value(Word window, Word count, Word width) {
  const Word short_codewords = (Word(1) << width) - count;
  const Word bits = top_bits(window, width);
  const Word half = bits >> Word(1);
  // A short codeword has bits ≤ half + short_codewords, and a long one the reverse. So the choice
  // is a maximum, for which compilers use no branch.
  const Word raised = half + short_codewords;
  return {choose(bits < raised, raised, bits) - short_codewords,
          width - choose(half < short_codewords, Word(1), Word(0))};
}

// §5. The highest one bit of the mark is bit g·step or one of the step − 1 above it, where g is
// the group of `value`: the earlier ones hold (2^(g·step) − 1) / (2^step − 1) times 2^start values.
template <class Word>
constexpr Word group_of(Word value, Word start, Word step) {
  const Word mark = (value >> start) * ((Word(1) << step) - Word(1)) + Word(1);
  return floor_log2(mark) / step;
}

// The group whose prefix starts `window`.
template <class Word>
constexpr Word group_named(Word window, Word last_group) {
  using std::countl_one;
  const Word ones = countl_one(window);
  return choose(last_group < ones, last_group, ones);
}

template <class Word>
struct Group {
  Word first;
  Word count;
  Field<Word> prefix;
};

// A group that is not the last is full, and the phased code among a power of two is the flat one.
// So every place is written in the phased code among the group's count.
template <class Word>
constexpr Group<Word> group_at(Word number, Word start, Word step, Word count) {
  const Word growth = Word(1) << (number * step);
  const Word first = ((growth - Word(1)) / ((Word(1) << step) - Word(1))) << start;
  const Word room = growth << start;
  const Word rest = count - first;
  const Word stop_bits = choose(room < rest, Word(1), Word(0));
  const Word ones = (Word(1) << number) - Word(1);
  return {first, choose(room < rest, room, rest), {ones << stop_bits, number + stop_bits}};
}

}  // namespace pmzip::optimized::primitives
