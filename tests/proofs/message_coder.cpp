// spec/message_coder.md, at its full width.

#include "optimized/coders/message_coder_steps.hpp"
#include "reference/coders/message_coder_steps.hpp"
#include "tests/proofs/words.hpp"

namespace pmzip::proofs {
namespace {

namespace fast = optimized::message_coder;
using Word = Bits<64>;
using Number = Exact<64>;
using Plain = reference::message_coder::Steps<Word>;
using Fast = fast::Steps<Word>;
using PlainExact = reference::message_coder::Steps<Number>;
using FastExact = fast::Steps<Number>;

constexpr std::uint64_t kWindow = std::uint64_t{1} << 56;
constexpr std::uint64_t kLeastRange = std::uint64_t{1} << 48;
constexpr std::uint64_t kLargestScale = 65536;
constexpr unsigned kLongestTail = 7;

// A claim that later ones build on. Z3 is many times faster with such stepping stones.
void lemma(const std::string& text, const Truth& condition) {
  claim(text, condition);
  assume(condition);
}

// Any option of any choice, and any code in the range.
struct Choice {
  Choice() {
    assume(range >= kLeastRange && range <= kWindow && code < range);
    assume(width >= 1 && scale <= kLargestScale);
  }

  // The bound only keeps the sum of three from wrapping.
  static Number any_width(const std::string& name) {
    Number sum = Number::any(name);
    assume(sum <= kLargestScale);
    return sum;
  }

  Number range = Number::any("range");
  Number code = Number::any("code");
  Number start = any_width("start");
  Number width = any_width("width");
  // As a sum, since Z3 finds the signs of products more easily than their order.
  Number scale = start + width + any_width("later_widths");
};

// The invariant. `low` is the optimized engine's, in which a carry may wait above the window; the
// reference holds the window alone. `all_ff` says that no byte written so far could take a carry.
template <class Value>
Truth is_valid(const Value& low, const Value& range, const Value& open, const Truth& all_ff) {
  return low < 2 * kWindow && range >= 1 && range <= kWindow && open <= range &&
         low + range <= choose(all_ff, Value(kWindow), Value(2 * kWindow));
}

// §4: whether `value` is a multiple of 256^(7 - tail).
Truth is_point(const Word& value, unsigned tail) {
  return (value & ((kWindow >> 8 * tail) - 1)) == 0;
}

// §3, steps 1 and 2
void choice() {
  const Choice any;
  const Number step = any.range / any.scale;
  const Number next = any.start + any.width;
  lemma("a step is wide", step >= kLeastRange >> 16);
  lemma("an option has a step or more", any.width * step >= step);
  const auto share =
      on_trial([&] { return PlainExact::share(any.range, any.start, any.width, any.scale); });
  const Number end = share.offset + share.range;
  claim("the share is the spec's",
        share.offset == any.start * step &&
            share.range == choose(next == any.scale, any.range - share.offset, any.width * step));
  claim("the share is not empty, and two shifts are enough", share.range >= kLeastRange >> 16);
  claim("the share lies in the range", end <= any.range);
  const Number target =
      on_trial([&] { return PlainExact::target(any.code, any.range, any.scale); });
  claim("every code has an option", target < any.scale);
  claim("the option is decoded just where the code lies in its share",
        (any.start <= target && target < next) == (share.offset <= any.code && any.code < end));
}

// The optimized decoder does not lower its value to the scale: all beyond is the last option's.
void choice_in_both_engines() {
  const Choice any;
  const auto share = PlainExact::share(any.range, any.start, any.width, any.scale);
  const Number step = FastExact::step_of(any.range, any.scale);
  lemma("a step is wide", step >= kLeastRange >> 16);
  const auto part = on_trial(
      [&] { return FastExact::part_of(any.range, step, any.start, any.width, any.scale); });
  claim("the same share", part.offset == share.offset && part.size == share.range);
  const Number target = PlainExact::target(any.code, any.range, any.scale);
  const Number value = on_trial([&] { return FastExact::value_of(any.code, step); });
  claim("the value fits 32 bits", value <= UINT32_MAX);
  claim("the same target", target == choose(value >= any.scale, any.scale - 1, value));
  claim("the same side of an option's start",
        FastExact::value_is_below(any.code, step, any.start) == (target < any.start));
}

// To the reference, a question is a choice between yes and no.
void question_in_both_engines() {
  const Number range = Number::any("range");
  const Number chance = Number::any("chance");
  const Number code = Number::any("code");
  assume(range >= kLeastRange && range <= kWindow && code < range);
  assume(chance >= 1 && chance < kLargestScale);
  const auto yes = PlainExact::share(range, 0, chance, kLargestScale);
  const auto no = PlainExact::share(range, chance, kLargestScale - chance, kLargestScale);
  const Number cut = on_trial([&] { return FastExact::share_of_yes(range, chance); });
  claim("the same shares",
        yes.offset == 0 && yes.range == cut && no.offset == cut && no.range == range - cut);
  claim("the same answer", on_trial([&] { return FastExact::means_yes(code, cut); }) ==
                               (PlainExact::target(code, range, kLargestScale) < chance));
}

// §3, steps 3 and 4, for any share in the range. `x` is any place in the share.
void narrowing() {
  const Number low = Number::any("low");
  const Number range = Number::any("range");
  const Number open = Number::any("open");
  const Number offset = Number::any("offset");
  const Number size = Number::any("size");
  const Number x = Number::any("x");
  const Truth all_ff = Number::any("all_ff") == 1;
  assume(low < 2 * kWindow && range <= kWindow && offset < range);
  assume(is_valid(low, range, open, all_ff) && size <= range - offset && x < size);

  const Number new_low = low + offset;
  const Number new_open = on_trial([&] { return FastExact::narrowed_open(open, {offset, size}); });
  claim("the state stays valid", is_valid(new_low, size, new_open, all_ff));
  claim("just what was open stays open", (x < new_open) == (offset + x < open));
  claim("the same in both engines", new_open == PlainExact::open_within(open, {offset, size}));
  const Number window = low % kWindow;
  const auto sum = on_trial([&] { return PlainExact::add(window, offset); });
  claim("the reference carries just when a carry begins to wait",
        sum.low == new_low % kWindow && low / kWindow + sum.carry == new_low / kWindow);
  claim("a carry is of 1, and there is a byte to take it",
        sum.carry <= choose(all_ff, Number(0), Number(1)));
}

void answer() {
  const Word range = Word::any("range");
  const Word size = Word::any("size");
  const auto yes = on_trial([&] { return Fast::part_of_answer(range, size, 1); });
  const auto no = on_trial([&] { return Fast::part_of_answer(range, size, 0); });
  claim("the masks pick the answer's share",
        yes.offset == 0 && yes.size == size && no.offset == size && no.size == range - size);
}

// §3, step 5
void shift() {
  const Word low = Word::any("low");
  const Word range = Word::any("range");
  const Word open = Word::any("open");
  const Word tail = Word::any("tail");
  const Word code = Word::any("code");
  const Word incoming = Word::any("incoming");
  const Truth all_ff = Word::any("all_ff") == 1;
  assume(is_valid(low, range, open, all_ff) && code < range && incoming <= 0xFF);
  claim("just a narrow range shifts", Fast::needs_shift(range) == (range < kLeastRange));
  assume(range < kLeastRange);

  const Word byte = on_trial([&] { return Fast::outgoing(low); });
  const Word new_low = on_trial([&] { return Fast::shifted_low(low); });
  const Word new_range = on_trial([&] { return Fast::shifted_range(range); });
  const Word new_open = on_trial([&] { return Fast::shifted_open(open, tail, new_range); });
  const Word new_code = on_trial([&] { return Fast::shifted_code(code, incoming); });
  claim("the interval is the same", new_low < kWindow && new_range == range << 8 &&
                                        byte == low >> 48 && new_low == (low << 8 & (kWindow - 1)));
  claim("points keep their length and their claims, or grow a byte and are all open",
        new_open == choose(tail == 0, new_range, open << 8) &&
            Fast::shifted_tail(tail) == choose(tail == 0, Word(0), tail - 1));
  claim("a carry is of 1, and there is a byte to take it",
        byte <= choose(all_ff, Word(0xFF), Word(0x1FF)));
  claim("the state stays valid",
        is_valid(new_low, new_range, new_open, (all_ff && byte == 0xFF) || byte == 0x1FF));
  claim("the decoder keeps in step", new_code == (code << 8) + incoming && new_code < new_range);
}

void shift_in_both_engines() {
  const Word low = Word::any("low");
  const Word value = Word::any("value");
  const Word open = Word::any("open");
  const Word tail = Word::any("tail");
  const Word incoming = Word::any("incoming") & 0xFF;
  const auto split = on_trial([&] { return Plain::shift_out(low & (kWindow - 1)); });
  claim("the same byte and the same rest",
        (Fast::outgoing(low) & 0xFF) == split.written && Fast::shifted_low(low) == split.low);
  claim("the same range and code",
        Fast::needs_shift(value) == on_trial([&] { return Plain::must_shift(value); }) &&
            Fast::shifted_range(value) == Plain::shift_in(value, 0) &&
            Fast::shifted_code(value, incoming) == Plain::shift_in(value, incoming));
  claim("the same points",
        Fast::shifted_open(open, tail, value) == Plain::open_after_shift(open, tail, value) &&
            Fast::shifted_tail(tail) == Plain::tail_after_shift(tail));
}

// §4 in both engines, while anything is open. `masks` has the rest.
void claiming() {
  const Number low = Number::any("low");
  const Number open = Number::any("open");
  const Number count = Number::any("count");
  assume(low < kWindow && open >= 1 && open <= kWindow);
  const Number end = low + open;
  for (unsigned tail = 0; tail <= kLongestTail; ++tail) {
    const std::uint64_t spacing = kWindow >> 8 * tail;
    given(count <= 2 * kWindow / spacing, [&] {
      const Truth found = on_trial([&] { return PlainExact::has_open_point(low, open, spacing); });
      const Number other = count * spacing;
      const Truth other_is_open = low <= other && other < end;
      const Number above = (end - 1) % spacing;
      claim("an open point is found, in both engines",
            implies(other_is_open, found) &&
                found == on_trial([&] { return FastExact::can_claim(open, above); }));
      if (tail > 0) claim("one more byte is enough", implies(open >= kLeastRange, found));
      assume(found);
      const Number x = on_trial([&] { return PlainExact::open_after_claim(low, open, spacing); });
      claim("the highest open point is claimed, in both engines",
            x < open && low + x == (end - 1) / spacing * spacing &&
                implies(other_is_open, other <= low + x) &&
                x == on_trial([&] { return FastExact::claimed(open, above); }));
    });
  }
}

// What `claiming` leaves out, since whole numbers have no masks and do not wrap.
void masks() {
  const Word low = Word::any("low");
  const Word open = Word::any("open");
  const Word window = low & (kWindow - 1);
  for (unsigned tail = 0; tail <= kLongestTail; ++tail) {
    const Word spacing = kWindow >> 8 * tail;
    const Word above = on_trial([&] { return Fast::above_point(low, open, Word(tail)); });
    claim("the mask gives the remainder, whether or not a carry waits",
          Plain::spacing_of(tail) == spacing && above == (window + open - 1) % spacing);
    claim("where nothing is open, no point is found",
          !Plain::has_open_point(window, 0, spacing) && !Fast::can_claim(0, above));
  }
  const Word first = reference::message_coder::kWindow;
  claim("the optimized engine starts where the reference is after its first claim",
        first == fast::kFirstRange && Plain::has_open_point(0, first, Plain::spacing_of(0)) &&
            Plain::open_after_claim(0, first, Plain::spacing_of(0)) == fast::kFirstOpen);
  claim("the first state is valid", is_valid<Word>(0, first, fast::kFirstOpen, always()));
}

// §5, in both engines. `point` is the sum of `low` and `open`, which `narrowing` covers: a claimed
// point is a share of one value.
void ending() {
  const Word point = Word::any("point");
  const Word window = point & (kWindow - 1);
  Word rest = point;
  Word written = 0;
  claim("an empty tail stands for the point", implies(is_point(point, 0), window == 0));
  for (unsigned place = 1; place <= kLongestTail; ++place) {
    const Word byte = on_trial([&] { return Plain::byte_of(window, place); });
    const Word carry = place == 1 ? point >> 56 : Word(0);
    written = written | byte << (56 - 8 * place);
    claim("the same byte, and only the first brings a carry",
          byte <= 0xFF && Fast::outgoing(rest) == (carry << 8 | byte));
    claim("the tail, with zeros after it, is the point",
          implies(is_point(point, place), written == window));
    rest = on_trial([&] { return Fast::shifted_low(rest); });
  }
  claim("the byte after the longest tail brings no carry", Fast::outgoing(rest) == 0);

  const Word code = Word::any("code");
  const Word open = Word::any("open");
  const Word shifts = Word::any("shifts");
  const Word tail = Word::any("tail");
  const Word size = Word::any("size");
  const Truth ends = code == open && size == shifts + tail;
  claim("a decoder ends just at the point's value and length",
        Plain::is_end(code, open, shifts, tail, size) == ends &&
            Fast::has_ended(code, open, size - shifts, tail) == ends);
}

}  // namespace

std::vector<Theorem> message_coder_theorems() {
  using enum Fault;
  using enum Theory;
  return {
      {"message_choice", integers, choice, {quotient_one_more}},
      {"message_narrowing", integers, narrowing, {difference_one_less, sum_one_more}},
      {"message_shift", bits, shift, {left_shift_fills_a_one}},
      {"message_claim", integers, claiming, {difference_one_less, less_or_equal_swapped}},
      {"message_ending", bits, ending, {quotient_one_more, left_shift_fills_a_one}},
      {"message_choice_in_both_engines", integers, choice_in_both_engines, {product_one_more}},
      {"message_question_in_both_engines", integers, question_in_both_engines, {product_one_more}},
      {"message_answer", bits, answer, {product_one_more}},
      {"message_shift_in_both_engines", bits, shift_in_both_engines, {product_one_more}},
      {"message_claim_masks", bits, masks, {right_shift_one_further}},
  };
}

}  // namespace pmzip::proofs
