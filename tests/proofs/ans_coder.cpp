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
  OnNumbers::Held held{Number::any("start"), Number::any("width")};
  assume(held.start < slots && held.width >= 1 && held.width <= slots);
  assume(held.start + held.width <= slots);
  return held;
}

// A step that Z3 does not find by itself. Once proved, it helps with the claims after it.
void lemma(const std::string& text, const Truth& condition) {
  claim(text, condition);
  assume(condition);
}

// What a state is between its shedding and the encoding of a choice, and so after the decoding.
Truth is_reduced(const Number& state, const OnNumbers::Held& held, std::uint64_t slots) {
  return state >= held.width * (kBase / slots) && state < held.width * (kBase * kBase / slots);
}

// §3.1 and §4.2: shedding a digit and reading one undo each other.
void shedding(std::uint64_t precision) {
  const std::uint64_t slots = std::uint64_t{1} << precision;
  const auto held = any_choice(slots);
  const Number state = Number::any("state");
  const Number digit = Number::any("digit");
  const Number bound = on_trial([&] { return OnNumbers::shedding_bound(held, slots); });
  given(is_state(state), [&] {
    const Number kept = choose(state >= bound, state / kBase, state);
    claim("one digit is enough to shed, and is read just where it was shed",
          is_reduced(kept, held, slots) && fast::needs_digit(kept) == (state >= bound));
  });
  assume(is_reduced(state, held, slots) && digit < kBase);
  const Number refilled = choose(state < kBase, state, Number(0)) * kBase + digit;
  claim("one digit is enough to read, and would be shed",
        implies(state < kBase, is_state(refilled) && refilled >= bound));
}

// §3.1, and that §4.2 undoes it.
void encoding(std::uint64_t precision) {
  const std::uint64_t slots = std::uint64_t{1} << precision;
  const auto held = any_choice(slots);
  const Number state = Number::any("state");
  assume(is_reduced(state, held, slots));
  const Number whole = state / held.width;
  lemma("the quotient is in range", whole >= kBase / slots && whole < kBase * kBase / slots);
  const Number next =
      on_trial([&] { return fast::encoded<Number>(state, held.start, held.width, slots); });
  const Number plain = OnNumbers::encode(state, held, slots);
  claim("the same in both engines", next == plain);
  const Number slot = state % held.width + held.start;
  claim("the state is in range, and the choice holds its slot",
        is_state(plain) && plain == whole * slots + slot && slot < held.start + held.width);
  claim("decoding undoes it", fast::decoded(whole, slot, held.start, held.width) == state);
}

// §4.2, on any stream. Since §3.1 undoes it, a series of choices has only one stream.
void decoding(std::uint64_t precision) {
  const std::uint64_t slots = std::uint64_t{1} << precision;
  const auto held = any_choice(slots);
  const Number state = Number::any("state");
  assume(is_state(state));
  const Number above = state / slots;
  const Number slot = state % slots;
  assume(slot >= held.start && slot < held.start + held.width);
  lemma("the quotient is in range", above >= kBase / slots && above < kBase * kBase / slots);
  const Number less = on_trial([&] { return fast::decoded(above, slot, held.start, held.width); });
  claim("the same in both engines", less == OnNumbers::decode(state, held, slots));
  claim("the state is reduced", is_reduced(less, held, slots));
  claim("encoding finds this quotient and remainder again",
        less >= held.width * above && less - held.width * above + held.start == slot &&
            less - held.width * above < held.width);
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

// §2.1, for any number of slots.
void numbers() {
  const Number slots = Number::any("slots");
  const Number count = Number::any("count");
  const Number value = Number::any("value");
  const Number slot = Number::any("slot");
  assume(slots <= kBase && count <= slots && value < count && slot < slots);
  assume(count + count > slots);
  const auto held = on_trial([&] { return OnNumbers::of_number(value, count, slots); });
  const Number found = OnNumbers::number_holding(slot, count, slots);
  claim("a number holds some of the slots", held.width >= 1 && held.start + held.width <= slots);
  claim("every slot gives a number", found < count);
  claim("a number is decoded from just the slots that it holds",
        (found == value) == (slot >= held.start && slot < held.start + held.width));
}

void numbers_in_both_engines() {
  const Word precision = Word::any("precision");
  assume(precision <= 24);
  const Word slots = Word(1) << precision;
  const Word count = Word::any("count");
  const Word value = Word::any("value");
  const Word slot = Word::any("slot");
  assume(slots - count < kBase && value < kBase && slot < kBase);
  const auto choice = on_trial([&] { return fast::number_choice(value, count, precision); });
  const Word found = on_trial([&] { return fast::number_at(slot, count, precision); });
  const auto held = OnWords::of_number(value, count, slots);
  claim("the same slots", choice.start == held.start && choice.width == held.width);
  claim("the same number", found == OnWords::number_holding(slot, count, slots));
}

}  // namespace

std::vector<Theorem> ans_coder_theorems() {
  using enum Fault;
  using enum Theory;
  return {
      {"ans_shedding", integers, [] { at_every_precision(shedding); }, {product_one_more}},
      {"ans_encoding", integers, [] { at_every_precision(encoding); }, {sum_one_more}},
      {"ans_decoding", integers, [] { at_every_precision(decoding); }, {product_one_more}},
      {"ans_digits", bits, [] { at_every_precision(digits); }, {difference_one_less}},
      {"ans_numbers", integers, numbers, {sum_one_more}},
      {"ans_numbers_in_both_engines",
       bits,
       numbers_in_both_engines,
       {choice_reversed, right_shift_one_further}},
  };
}

}  // namespace pmzip::proofs
