// spec/primitives.md §2.1, on the eight bytes from the one that holds the position.

#include "optimized/coders/primitives_steps.hpp"
#include "reference/coders/primitives_steps.hpp"
#include "tests/proofs/words.hpp"

namespace pmzip::proofs {
namespace {

namespace plain = reference::primitives;
namespace fast = optimized::primitives;
using Word = Bits<64>;
using Bytes = std::vector<Word>;

Bytes bytes_of(const Word& word) {
  Bytes bytes;
  for (unsigned index = 0; index < 8; ++index) bytes.push_back(word >> (56 - 8 * index) & 0xFF);
  return bytes;
}

Word word_of(const Bytes& bytes) {
  Word word = 0;
  for (const Word& byte : bytes) word = word << 8 | (byte & 0xFF);
  return word;
}

// The loop of BitWriter::write.
Word plain_write(const Word& before, unsigned position, const Word& value, unsigned width) {
  Bytes bytes = bytes_of(before);
  for (; width > 0; --width, ++position) {
    Word& byte = bytes[position / 8];
    byte = plain::with_bit_at<Word>(byte, position % 8, plain::first_bit<Word>(value, width));
  }
  return word_of(bytes);
}

// Every width and every place in a byte is a case of its own.
void packing() {
  for (unsigned used = 0; used < 8; ++used) {
    const fast::Field<Word> pending{Word::any("pending"), used};
    const Word before = (pending.value << 56) << (8 - used);
    Truth in_order = always();
    Truth equal = always();
    Truth kept = always();
    for (unsigned width = 0; width <= fast::kWidestField; ++width) {
      const Word value = Word::any("value") & ((std::uint64_t{1} << width) - 1);
      const Word written = plain_write(before, used, value, width);
      const auto after = on_trial([&] { return fast::appended(pending, {value, width}); });
      const unsigned end = used + width;
      in_order = in_order && written == (before | (value << 1) << (63 - end));
      equal = equal && on_trial([&] { return fast::at_top(after); }) == written;
      kept = kept && after.width == end &&
             (after.value << 56) << (8 - end % 8) == written << (end - end % 8);
    }
    claim("the value follows the earlier bits, and zeros follow it", in_order);
    claim("the engines store the same bytes", equal);
    claim("what is pending is the unfinished byte", kept);
  }
}

// By induction over the loop of BitReader::read.
void unpacking() {
  const Word stream = Word::any("stream");
  const Word used = Word::any("used");
  const Word width = Word::any("width");
  assume(used < 8 && width < fast::kWidestField);
  const Word window = stream << used;
  claim("no bits read as 0", fast::top_bits<Word>(window, 0) == 0);

  const Word position = used + width;
  const Word byte = stream >> (56 - (position & 56)) & 0xFF;
  const Word so_far = fast::top_bits(window, width);
  const Word value =
      on_trial([&] { return plain::followed_by(so_far, plain::bit_at(byte, position & 7)); });
  claim("the value is the coming bits", value == window >> (63 - width));
  claim("the engines read the same value", value == fast::top_bits(window, width + 1));
}

}  // namespace

std::vector<Theorem> bit_theorems() {
  using enum Fault;
  return {
      {"bit_packing", Theory::bits, packing, {left_shift_fills_a_one}},
      {"bit_unpacking", Theory::bits, unpacking, {right_shift_one_further}},
  };
}

}  // namespace pmzip::proofs
