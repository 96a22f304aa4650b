// spec/sevenzip_coder.md, at its full width.

#include "optimized/coders/offset_steps.hpp"
#include "optimized/coders/sevenzip_coder_steps.hpp"
#include "reference/coders/sevenzip_coder_steps.hpp"
#include "tests/proofs/words.hpp"

namespace pmzip::proofs {
namespace {

namespace plain = reference::sevenzip;
namespace fast = optimized::sevenzip;
using Word = Bits<32>;
using Wide = Bits<64>;
using Number = Exact<32>;

constexpr std::uint64_t kLeastRange = 1U << 24;
constexpr std::uint64_t kLeastPart = 256;
constexpr std::uint64_t kBinaryScale = 16384;
constexpr unsigned kMostShifts = 2;

// A decoder between choices.
struct Decoding {
  Decoding() { assume(range >= kLeastRange && offset < range); }

  Truth holds_offset(const reference::Share<Number>& part) const {
    return part.offset <= offset && offset < part.offset + part.range;
  }

  Number range = Number::any("range");
  Number offset = Number::any("offset");
};

// Any option of any ordinary choice.
struct Choice : Decoding {
  Choice() {
    assume(start < scale && scale <= 0xFFFF);
    assume(width >= 1 && width <= scale - start);
  }

  Number scale = Number::any("scale");
  Number start = Number::any("start");
  Number width = Number::any("width");
};

struct BinaryChoice : Decoding {
  BinaryChoice() { assume(width >= 1 && width < kBinaryScale); }

  Number width = Number::any("width");
};

// §2.1
void choice() {
  const Choice c;
  const auto part = on_trial([&] { return plain::part_of(c.range, c.start, c.width, c.scale); });
  claim("the part has at least 256 values", part.range >= kLeastPart);
  claim("it lies in the range", part.offset + part.range <= c.range);
  const Number point = plain::point_of(c.offset, c.range, c.scale);
  claim("the option is decoded just where the offset lies in its part",
        (c.start <= point && point < c.start + c.width) == c.holds_offset(part));
}

// §2.2
void binary_choice() {
  const BinaryChoice c;
  const auto first = on_trial([&] { return plain::binary_part_of<Number>(c.range, c.width, 0); });
  const auto second = on_trial([&] { return plain::binary_part_of<Number>(c.range, c.width, 1); });
  claim("each part has at least 256 values",
        first.range >= kLeastPart && second.range >= kLeastPart);
  claim("the two parts tile the range", first.offset == 0 && second.offset == first.range &&
                                            second.offset + second.range == c.range);
  const Number option =
      on_trial([&] { return plain::binary_option_at(c.offset, c.range, c.width); });
  claim("an option is decoded just where the offset lies in its part",
        (option == 0) == c.holds_offset(first) && (option == 1) == c.holds_offset(second));
}

Truth is_same(const fast::Part<Number>& found, const reference::Share<Number>& expected) {
  return found.skipped == expected.offset && found.range == expected.range;
}

void choice_in_both_engines() {
  const Choice c;
  const Number step = fast::step_of(c.range, c.scale);
  claim("the same part", is_same(on_trial([&] { return fast::part_of(step, c.start, c.width); }),
                                 plain::part_of(c.range, c.start, c.width, c.scale)));
  const Number point = plain::point_of(c.offset, c.range, c.scale);
  claim("the same point", optimized::value_of(c.offset, step) == point);
  const Number end = c.start + c.width;
  claim("a product can stand for the division",
        on_trial([&] { return optimized::lies_below(c.offset, step, end); }) == (point < end));
}

void binary_choice_in_both_engines() {
  const BinaryChoice c;
  const Number step = fast::step_of<Number>(c.range, fast::kBinaryScale);
  claim("the same first part", is_same(fast::part_of<Number>(step, 0, c.width),
                                       plain::binary_part_of<Number>(c.range, c.width, 0)));
  claim("the same second part",
        is_same(on_trial([&] { return fast::part_after(c.range, step, c.width); }),
                plain::binary_part_of<Number>(c.range, c.width, 1)));
  claim("the same option", on_trial([&] {
                             return optimized::lies_below(c.offset, step, c.width);
                           }) == (plain::binary_option_at(c.offset, c.range, c.width) == 0));
}

// §3. The reference shifts a byte at a time, and the optimized engine all bytes at once.
void normalising_in_both_engines() {
  const Word first_range = Word::any("range");
  const Word first_offset = Word::any("offset");
  const Word ahead = Word::any("ahead");
  assume(first_range >= kLeastPart && first_offset < first_range);
  Word range = first_range;
  Word offset = first_offset;
  Word shifted_bits = 0;
  for (unsigned count = 0; count < kMostShifts; ++count) {
    const Truth due = on_trial([&] { return plain::must_shift(range); }) == 1;
    offset = choose(due, plain::shifted_in(offset, (ahead >> (24 - 8 * count)) & 0xFF), offset);
    range = choose(due, plain::shifted_in<Word>(range, 0), range);
    shifted_bits = choose(due, shifted_bits + 8, shifted_bits);
  }
  claim("two shifts are enough", plain::must_shift(range) == 0 && range >= kLeastRange);
  claim("the range loses no bit", range.wide() == first_range.wide() << shifted_bits.wide());
  claim("the offset stays in it", offset < range);

  const Word bits = fast::bits_due(first_range);
  claim("the same number of bytes", bits == shifted_bits);
  claim("the same range", on_trial([&] { return fast::shifted(first_range, bits); }) == range);
  claim("the same offset",
        optimized::refilled(first_offset.wide(), ahead.wide(), bits.wide()) == offset.wide());
}

// §4.1. A held byte can take one carry, after which it is `closed`. So is the stream's first byte.
Truth is_valid(const Word& low, const Word& range, const Truth& closed) {
  return implies(closed, low.wide() + range.wide() <= std::uint64_t{1} << 32);
}

void carrying() {
  claim("the first state is valid", is_valid(0, UINT32_MAX, always()));
  const Word low = Word::any("low");
  const Word range = Word::any("range");
  const Truth closed = Word::any("closed") == 1;
  assume(is_valid(low, range, closed));

  const Word skipped = Word::any("skipped");
  const Word narrow = Word::any("narrow");
  given(narrow >= 1 && skipped.wide() + narrow.wide() <= range.wide(), [&] {
    const auto sum = on_trial([&] { return plain::added(low, skipped); });
    claim("the sum and its carry lose nothing",
          (sum.carry.wide() << 32 | sum.low.wide()) == low.wide() + skipped.wide());
    claim("no carry reaches a closed byte", implies(closed, sum.carry == 0));
    claim("a choice keeps the state valid", is_valid(sum.low, narrow, closed || sum.carry == 1));
  });

  assume(plain::must_shift(range) == 1);
  const auto split = on_trial([&] { return plain::shifted_out(low); });
  claim("a shift loses nothing", (split.written.wide() << 32 | split.low.wide()) == low.wide()
                                                                                        << 8);
  claim("an FF passes on only the carries that the held byte can take",
        is_valid(split.low, plain::shifted_in<Word>(range, 0), closed && split.written == 0xFF));
}

// The optimized encoder's window is the last four bytes that the reference has written, and `low`.
void writing_in_both_engines() {
  const auto joined = [](const Word& high, const Word& low) {
    return high.wide() << 32 | low.wide();
  };
  Word written = Word::any("written");
  Word low = Word::any("low");
  const Wide window = joined(written, low);

  const Word skipped = Word::any("skipped");
  const auto sum = plain::added(low, skipped);
  const Wide raised = on_trial([&] { return fast::raised(window, skipped.wide()); });
  claim("the same bytes after a choice", raised == joined(written + sum.carry, sum.low));
  claim("a carry leaves the window just when it passes four FF bytes",
        on_trial([&] { return fast::carried_out(raised, skipped.wide()); }) ==
            (sum.carry == 1 && written == UINT32_MAX));

  for (unsigned count = 1; count <= kMostShifts; ++count) {
    const auto split = plain::shifted_out(low);
    written = written << 8 | split.written;
    low = split.low;
    claim("the same bytes after shifting",
          on_trial([&] { return fast::shifted<Wide>(window, 8 * count); }) == joined(written, low));
  }
}

}  // namespace

std::vector<Theorem> sevenzip_coder_theorems() {
  using enum Fault;
  using enum Theory;
  return {
      {"sevenzip_choice", integers, choice, {quotient_one_more, product_one_more}},
      {"sevenzip_binary_choice",
       integers,
       binary_choice,
       {difference_one_less, less_or_equal_swapped}},
      {"sevenzip_choice_in_both_engines",
       integers,
       choice_in_both_engines,
       {product_one_more, less_or_equal_swapped}},
      {"sevenzip_binary_choice_in_both_engines",
       integers,
       binary_choice_in_both_engines,
       {difference_one_less, less_or_equal_swapped}},
      {"sevenzip_normalising_in_both_engines",
       bits,
       normalising_in_both_engines,
       {less_or_equal_swapped, left_shift_fills_a_one}},
      {"sevenzip_carrying", bits, carrying, {less_or_equal_swapped, right_shift_one_further}},
      {"sevenzip_writing_in_both_engines",
       bits,
       writing_in_both_engines,
       {sum_one_more, less_or_equal_swapped, left_shift_fills_a_one}},
  };
}

}  // namespace pmzip::proofs
