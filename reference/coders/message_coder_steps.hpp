#pragma once

// The arithmetic of spec/message_coder.md, without its loops and its bytes.

#include <cstdint>

#include "reference/coders/step_results.hpp"
#include "reference/coders/word.hpp"

namespace pmzip::reference::message_coder {

inline constexpr int kWindowBytes = 7;
inline constexpr std::uint64_t kWindow = std::uint64_t{1} << (8 * kWindowBytes);

// A Word has 64 bits, and wraps.
template <class Word>
struct Steps {
  // What the first byte of the window counts.
  static constexpr std::uint64_t kTopByte = kWindow / 256;

  // §3, step 1: the part of the range that falls to an option. The last has all that is left over.
  static Share<Word> share(Word range, Word start, Word width, Word scale) {
    const Word step = range / scale;
    const Word offset = start * step;
    const Word end = choose(start + width == scale, range, (start + width) * step);
    return {offset, end - offset};
  }

  // §3, step 2: the number, below the scale, that belongs to the option whose share holds the code.
  static Word target(Word code, Word range, Word scale) {
    const Word steps = code / (range / scale);
    return choose(steps < scale, steps, scale - Word(1));
  }

  // §3, step 3: what was open stays open, as far as it lies in the share.
  static Word open_within(Word open, Share<Word> share) {
    const Word rest = open - choose(share.offset < open, share.offset, open);
    return choose(rest < share.range, rest, share.range);
  }

  // §3, step 4: `low` + `distance`, and whether the sum left the window.
  static Sum<Word> add(Word low, Word distance) {
    const Word sum = low + distance;
    return {sum % Word(kWindow), sum / Word(kWindow)};
  }

  // §3, step 5: whether it is time to move the window on.
  static auto must_shift(Word range) { return range < Word(kTopByte); }

  static Split<Word> shift_out(Word low) {
    return {low / Word(kTopByte), low % Word(kTopByte) * Word(256)};
  }

  static Word shift_in(Word value, Word byte) { return value * Word(256) + byte; }

  // §3, step 5.3: with no tail to shorten, points become a byte longer, and all of those are open.
  static Word open_after_shift(Word open, Word tail, Word new_range) {
    return choose(tail > Word(0), open * Word(256), new_range);
  }

  static Word tail_after_shift(Word tail) {
    return choose(tail > Word(0), tail - Word(1), Word(0));
  }

  // §4: how far apart the points lie that take `tail` bytes of the window.
  static Word spacing_of(Word tail) { return Word(kWindow) >> (Word(8) * tail); }

  // §4, step 1: the highest point below `low` + `open`. It may lie below `low` too.
  static Word highest_point(Word low, Word open, Word spacing) {
    return (low + open - Word(1)) / spacing * spacing;
  }

  static auto has_open_point(Word low, Word open, Word spacing) {
    return open > Word(0) && highest_point(low, open, spacing) >= low;
  }

  // §4, step 3: the claimed point is the first that is no longer open.
  static Word open_after_claim(Word low, Word open, Word spacing) {
    return highest_point(low, open, spacing) - low;
  }

  // §5: a byte of the window. The most significant has place 1.
  static Word byte_of(Word low, Word place) { return low / spacing_of(place) % Word(256); }

  // §5: zeros at the end leave a message's value as it is, so its length must agree too.
  static auto is_end(Word code, Word open, Word shifts, Word tail, Word message_size) {
    return code == open && shifts + tail == message_size;
  }
};

}  // namespace pmzip::reference::message_coder
