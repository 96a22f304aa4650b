#pragma once

#include <cstdint>

#include "optimized/coders/binary_coder_steps.hpp"
#include "optimized/coders/word.hpp"

// The arithmetic of spec/message_coder.md, on words of 64 bits that wrap.
namespace pmzip::optimized::message_coder {

inline constexpr unsigned kWindowBytes = 7;
inline constexpr std::uint64_t kFirstRange = std::uint64_t{1} << 8 * kWindowBytes;
inline constexpr std::uint64_t kLeastRange = kFirstRange >> 8;
// The first claim takes the only point of no bytes.
inline constexpr std::uint64_t kFirstOpen = 0;

template <class Word>
struct Steps {
  // The values of the range that an option gets.
  struct Part {
    Word offset;
    Word size;
  };

  static constexpr Word step_of(Word range, Word scale) { return range / scale; }

  // §3, step 1. `Count` is the type of a model's frequencies.
  template <class Count>
  static constexpr Part part_of(Word range, Word step, Count start, Count width, Count scale) {
    const Word offset = start * step;
    return {offset, choose(start + width == scale, range - offset, width * step)};
  }

  static constexpr Word value_of(Word code, Word step) { return code / step; }

  static constexpr auto value_is_below(Word code, Word step, Word bound) {
    return code < bound * step;
  }

  // A question is a choice of two options, of which yes is the first.
  static constexpr Word share_of_yes(Word range, Word chance) {
    return (range >> Word(binary_coder::kChanceBits)) * chance;
  }

  static constexpr auto means_yes(Word code, Word share) { return code < share; }

  // `yes` is 1 or 0. With masks, since the answer is hard to predict.
  static constexpr Part part_of_answer(Word range, Word share, Word yes) {
    const Word no = yes - Word(1);
    return {share & no, share + ((range - Word(2) * share) & no)};
  }

  // §3, step 3.
  static constexpr Word narrowed_open(Word open, Part part) {
    const Word beyond = choose(open < part.offset, part.offset, open) - part.offset;
    return choose(part.size < beyond, part.size, beyond);
  }

  static constexpr auto needs_shift(Word range) { return range < Word(kLeastRange); }

  // The byte that the encoder writes when it shifts, with the carry above it.
  static constexpr Word outgoing(Word low) { return low / Word(kLeastRange); }

  static constexpr Word shifted_low(Word low) { return low % Word(kLeastRange) << Word(8); }
  static constexpr Word shifted_range(Word range) { return range << Word(8); }
  static constexpr Word shifted_code(Word code, Word byte) { return code << Word(8) | byte; }

  template <class Count>
  static constexpr Word shifted_open(Word open, Count tail, Word new_range) {
    return choose(tail == Count(0), new_range, open << Word(8));
  }

  template <class Count>
  static constexpr Count shifted_tail(Count tail) {
    return tail - choose(tail == Count(0), Count(0), Count(1));
  }

  // §4: how many values lie between the highest point below `low` + `open` and that sum. A carry
  // that waits in `low` does not change which values are points.
  template <class Count>
  static constexpr Word above_point(Word low, Word open, Count tail) {
    return (low + open - Word(1)) & Word(kFirstRange - 1) >> Count(8) * tail;
  }

  static constexpr auto can_claim(Word open, Word above) { return above < open; }
  static constexpr Word claimed(Word open, Word above) { return open - (above + Word(1)); }

  // §5. `left` counts the message's bytes from the window's first on.
  static constexpr auto has_ended(Word code, Word open, Word left, Word tail) {
    return code == open && left == tail;
  }
};

}  // namespace pmzip::optimized::message_coder
