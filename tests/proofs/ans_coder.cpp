// spec/ans_coder.md, at its full width and every precision.

#include "optimized/coders/ans_coder_steps.hpp"
#include "reference/coders/ans_coder_steps.hpp"
#include "tests/proofs/words.hpp"

namespace pmzip::proofs {
namespace {

namespace fast = optimized::ans_coder;
using Word = Bits<64>;
using Number = Exact<64>;
using OnWords = reference::AnsSteps<Word>;
using OnNumbers = reference::AnsSteps<Number>;

constexpr std::uint64_t kBase = 1U << 24;

Truth is_state(const auto& state) { return state >= kBase && state < kBase * kBase; }

void at_every_precision(void (*statement)(std::uint64_t precision)) {
  for (std::uint64_t precision = 0; precision <= 24; ++precision) {
    given(always(), [&] { statement(precision); });
  }
}

OnNumbers::Held any_choice(const Number& slots) {
  const OnNumbers::Held held{Number::any("start"), Number::any("width")};
  assume(held.start < slots && held.width >= 1 && held.width <= slots);
  assume(held.start + held.width <= slots);
  return held;
}

// §3.1, and that §4.2 undoes it.
void encoding(std::uint64_t precision) {
  const Number slots = std::uint64_t{1} << precision;
  const Number state = Number::any("state");
  assume(is_state(state));
  const auto held = any_choice(slots);
  const Truth sheds = state >= OnNumbers::shedding_bound(held, slots);
  const Number kept = choose(sheds, state / kBase, state);
  const Number next = on_trial([&] { return fast::encoded(kept, held.start, held.width, slots); });
  claim("the same in both engines", next == OnNumbers::encode(kept, held, slots));
  claim("the state stays in its range", is_state(next));
  claim("the choice holds the slot",
        next % slots >= held.start && next % slots < held.start + held.width);
  claim("decoding undoes it", OnNumbers::decode(next, held, slots) == kept);
  claim("a digit is read just where one was shed", fast::needs_digit(kept) == sheds);
}

// §4.2, on any stream, and that §3.1 undoes it. So a series of choices has only one stream.
void decoding(std::uint64_t precision) {
  const Number slots = std::uint64_t{1} << precision;
  const Number state = Number::any("state");
  const Number digit = Number::any("digit");
  assume(is_state(state) && digit < kBase);
  const auto held = any_choice(slots);
  const Number above = state / slots;
  const Number slot = state % slots;
  assume(slot >= held.start && slot < held.start + held.width);
  const Number less = on_trial([&] { return fast::decoded(above, slot, held.start, held.width); });
  claim("the same in both engines", less == OnNumbers::decode(state, held, slots));
  claim("encoding undoes it", OnNumbers::encode(less, held, slots) == state);
  const Number bound = OnNumbers::shedding_bound(held, slots);
  claim("a state that takes no digit is in range, and would shed none", less < bound);
  assume(less < kBase);
  claim("one digit is enough, and would be shed",
        is_state(less * kBase + digit) && less * kBase + digit >= bound);
}

// The optimized engine's shifts and masks, against the reference's arithmetic.
void digits(std::uint64_t precision) {
  const std::uint64_t slots = std::uint64_t{1} << precision;
  const Word state = Word::any("state");
  const Word width = Word::any("width");
  const Word digit = Word::any("digit");
  assume(state < kBase * kBase && width >= 1 && width <= slots && digit < kBase);
  const Word shed = on_trial([&] {
    return fast::bits_to_shed<Word>(state, {0, width, precision});
  });
  const Truth sheds = state >= OnWords::shedding_bound({0, width}, slots);
  claim("the same digit is shed", shed == choose(sheds, Word(24), Word(0)) &&
                                      fast::last_digit(state) == state - state / kBase * kBase);
  const Word above = fast::above_slot<Word>(state, precision);
  claim("the same slot",
        above == state / slots && fast::slot_of<Word>(state, precision) == state - above * slots);
  const Word next =
      on_trial([&] { return fast::refilled(state, digit, fast::bits_wanted(state)); });
  claim("the same digit is read", next == choose(state < kBase, state * kBase + digit, state));
}

// §2.1
void numbers() {
  const Word precision = Word::any("precision");
  assume(precision <= 24);
  const Word slots = Word(1) << precision;
  const Word count = Word::any("count");
  const Word value = Word::any("value");
  const Word slot = Word::any("slot");
  assume(count <= slots && count + count > slots && value < count && slot < slots);
  const auto choice = on_trial([&] { return fast::number_choice(value, count, precision); });
  const Word found = on_trial([&] { return fast::number_at(slot, count, precision); });
  const auto held = OnWords::of_number(value, count, slots);
  claim("the same in both engines", choice.start == held.start && choice.width == held.width &&
                                        found == OnWords::number_holding(slot, count, slots));
  claim("a number holds some of the slots", held.width >= 1 && held.start + held.width <= slots);
  claim("every slot gives a number", found < count);
  claim("a number is decoded from just the slots that it holds",
        (found == value) == (slot >= held.start && slot < held.start + held.width));
}

}  // namespace

std::vector<Theorem> ans_coder_theorems() {
  using enum Fault;
  using enum Theory;
  return {
      {"ans_encoding", integers, [] { at_every_precision(encoding); }, {sum_one_more}},
      {"ans_decoding", integers, [] { at_every_precision(decoding); }, {product_one_more}},
      {"ans_digits", bits, [] { at_every_precision(digits); }, {difference_one_less}},
      {"ans_numbers", bits, numbers, {choice_reversed, right_shift_one_further}},
  };
}

}  // namespace pmzip::proofs
