#pragma once

// The arithmetic of spec/ans_coder.md, without its loops and its bytes.

#include <cstdint>

#include "reference/coders/word.hpp"

namespace pmzip::reference {

// A Word has at least 49 bits, so nothing wraps. `slots` is 2 to the power of the precision.
template <class Word>
struct AnsSteps {
  // §1: digits are below this, and states are from this to below its square.
  static constexpr std::uint64_t kBase = std::uint64_t{1} << 24;

  // §2: the slots that a choice holds.
  struct Held {
    Word start;
    Word width;
  };

  // §2.1: the slots that are to spare go to the lowest numbers, one each.
  static Held of_number(Word value, Word count, Word slots) {
    const Word spare = slots - count;
    return {choose(value < spare, value + value, value + spare),
            choose(value < spare, Word(2), Word(1))};
  }

  static Word number_holding(Word slot, Word count, Word slots) {
    const Word spare = slots - count;
    const auto is_wide = slot < spare + spare;
    return choose(is_wide, slot >> Word(1), slot) - choose(is_wide, Word(0), spare);
  }

  // §3.1: from this state on, encoding the choice would leave the range.
  static Word shedding_bound(Held held, Word slots) {
    return held.width * (Word(kBase * kBase) / slots);
  }

  static Word encode(Word state, Held held, Word slots) {
    return state / held.width * slots + state % held.width + held.start;
  }

  // §4.2: undoes `encode`.
  static Word decode(Word state, Held held, Word slots) {
    return held.width * (state / slots) + state % slots - held.start;
  }
};

}  // namespace pmzip::reference
