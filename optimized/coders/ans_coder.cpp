#include "optimized/coders/ans_coder.hpp"

#include <array>
#include <utility>

namespace pmzip::optimized::ans_coder {

void Encoder::write_segment(std::span<Noted> notes, Bytes& stream) {
  // The digits are written backwards over the notes that are done with. Each is stored as the end
  // of a whole word, which is no longer than the note just read.
  static_assert(sizeof(Noted) == sizeof(std::uint64_t));
  auto* const end = reinterpret_cast<std::uint8_t*>(notes.data() + notes.size());
  std::uint8_t* digits = end;
  std::uint64_t state = kLeastState;  // that of the choice after this one
  std::uint64_t other_state = kLeastState;
  for (std::size_t index = notes.size(); index-- > 0;) {
    const Noted note = notes[index];
    const Choice<std::uint64_t> choice{note.start, note.width, note.precision};
    std::swap(state, other_state);
    store_big_endian(digits - sizeof(std::uint64_t), last_digit(state));
    const std::uint64_t shed = bits_to_shed(state, choice);
    digits -= shed / 8;
    state =
        encoded(state >> shed, choice.start, choice.width, std::uint64_t{1} << choice.precision);
  }
  std::array<std::uint8_t, kStateBytes + sizeof(std::uint64_t)> states{};
  store_big_endian(states.data(), state << (64 - kStateBits));
  store_big_endian(states.data() + kStateBytes, other_state << (64 - kStateBits));
  stream.insert(stream.end(), states.data(), states.data() + 2 * kStateBytes);
  stream.insert(stream.end(), digits, end);
}

void Decoder::fail(ErrorCode code) { throw Error(code); }

}  // namespace pmzip::optimized::ans_coder
