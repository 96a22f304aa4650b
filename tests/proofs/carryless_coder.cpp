// spec/carryless_coder.md, at its full width.

#include "optimized/coders/carryless_coder_steps.hpp"
#include "optimized/coders/offset_steps.hpp"
#include "reference/coders/carryless_coder_steps.hpp"
#include "tests/proofs/words.hpp"

namespace pmzip::proofs {
namespace {

namespace plain = reference::carryless;
namespace fast = optimized::carryless;
using Word = Bits<32>;
using Number = Exact<32>;

constexpr std::uint64_t kLeastRange = 1U << 15;
constexpr unsigned kMostRounds = 3;

// Any state between choices, and any option of any choice.
struct Choice {
  Choice() {
    assume(state.range >= kLeastRange);
    assume(state.range - 1 <= UINT32_MAX - state.low);
    assume(start < kLeastRange && start < end && end <= scale);
  }

  plain::State<Number> state{Number::any("low"), Number::any("range")};
  Number start = Number::any("start");
  Number end = Number::any("end");
  Number scale = Number::any("scale");
  Number offset = Number::any("offset");
};

// §2
void choice() {
  const Choice c;
  const auto narrow = on_trial([&] { return plain::narrowed(c.state, c.start, c.end, c.scale); });
  const Number skipped = narrow.low - c.state.low;
  claim("the new interval is not empty", narrow.range >= 1);
  claim("it lies in the old one",
        narrow.low >= c.state.low && skipped + narrow.range <= c.state.range);
  const Number point = plain::point_of(c.offset, c.state.range, c.scale);
  const Truth is_decoded = c.start <= point && point < plain::capped(c.end, c.state.range);
  claim("the option is decoded just where the offset lies in its interval",
        is_decoded == (skipped <= c.offset && c.offset < skipped + narrow.range));
  assume(is_decoded);
  claim("the offset is still the distance from low to the stream",
        plain::offset_within(c.offset, c.state.range, c.start, c.scale) == c.offset - skipped);
}

void choice_in_both_engines() {
  const Choice c;
  const fast::Interval<Number> interval{c.state.low, c.state.range};
  const auto expected = plain::narrowed(c.state, c.start, c.end, c.scale);
  const Number point = plain::point_of(c.offset, c.state.range, c.scale);
  const Number scale = fast::usable_scale(interval, c.scale);
  const Number step = fast::step_of(interval, scale);
  const Number end = plain::capped(c.end, c.state.range);
  const auto found =
      on_trial([&] { return fast::narrowed(interval, step, c.start, end - c.start); });
  claim("the same scale", scale == plain::capped(c.scale, c.state.range));
  claim("the same interval", found.low == expected.low && found.range == expected.range);
  claim("the same point", optimized::value_of(c.offset, step) == point);
  claim("a product can stand for the division",
        on_trial([&] { return optimized::lies_below(c.offset, step, end); }) == (point < end));
}

// What holds of every state. An end that wraps to 0 must not seem to have the top byte of `low`.
Truth is_valid(const plain::State<Word>& state) {
  const Bits<64> end = state.low.wide() + state.range.wide();
  const Bits<64> limit = std::uint64_t{1} << 32;
  return state.range >= 1 && (end < limit || (end == limit && state.range < 1U << 23));
}

plain::State<Word> any_valid_state() {
  plain::State<Word> state{Word::any("low"), Word::any("range")};
  assume(is_valid(state));
  return state;
}

// §3
void normalising() {
  claim("the first state is valid", is_valid({0, UINT32_MAX}));
  const plain::State<Word> state = any_valid_state();
  const Word skipped = Word::any("skipped");
  const Word narrow = Word::any("narrow");
  claim("a choice keeps the state valid",
        implies(narrow >= 1 && skipped.wide() + narrow.wide() <= state.range.wide(),
                is_valid({state.low + skipped, narrow})));

  const auto round = on_trial([&] { return plain::next_shift(state); });
  claim("it stops only at a wide range", round.due == 1 || state.range >= kLeastRange);
  assume(round.due == 1);
  claim("a round keeps the state valid", is_valid(round.state));
  claim("the new interval starts where the old one does, and lies in it",
        (round.byte.wide() << 32 | round.state.low.wide()) == state.low.wide() << 8 &&
            round.state.range.wide() <= state.range.wide() << 8);

  auto later = round;
  for (unsigned count = 0; count < kMostRounds; ++count) {
    const auto next = plain::next_shift(later.state);
    later = {later.due & next.due, next.byte, next.state};
  }
  claim("there are at most three rounds", later.due == 0);

  const Word offset = Word::any("offset");
  const Word byte = Word::any("byte");
  assume(byte <= 0xFF && offset < round.state.range >> 8);
  const Word new_offset = plain::offset_with(offset, byte);
  claim("an offset in the interval stays in it, and is still the distance to the stream",
        new_offset < round.state.range && new_offset.wide() == (offset.wide() << 8) + byte.wide());
}

// A state, and the bytes that have left it.
struct Progress {
  void shift_if(const Truth& due, const Word& new_low, const Word& new_range, const Word& bytes,
                const Word& bits) {
    low = choose(due, new_low, low);
    range = choose(due, new_range, range);
    written = choose(due, written << bits | bytes, written);
    length = choose(due, length + bits, length);
  }

  Word low;
  Word range;
  Word written = 0;
  Word length = 0;
};

// The loop of Coder::take, with shift_by().
Progress fast_normalised(Progress at) {
  const auto interval = [&] { return fast::Interval<Word>{at.low, at.range}; };
  const auto shift_by = [&](const Truth& due, const fast::Interval<Word>& from, const Word& bits) {
    const auto to = fast::shifted(from, bits);
    at.shift_if(due, to.low, to.range, (from.low >> 8) >> (24 - bits), bits);
  };
  shift_by(always(), interval(), fast::settled_bits(interval()));
  for (unsigned count = 0; count < kMostRounds; ++count) {
    const Truth due = fast::is_too_narrow(interval());
    shift_by(due, fast::without_carry(interval()), 8);
    shift_by(due, interval(), fast::settled_bits(interval()));
  }
  return at;
}

void normalising_in_both_engines() {
  const plain::State<Word> state = any_valid_state();
  Progress expected{state.low, state.range};
  for (unsigned count = 0; count < kMostRounds; ++count) {
    const auto round = plain::next_shift<Word>({expected.low, expected.range});
    expected.shift_if(round.due == 1, round.state.low, round.state.range, round.byte, 8);
  }
  const Progress found = on_trial([&] { return fast_normalised({state.low, state.range}); });
  claim("the same state and bytes", found.low == expected.low && found.range == expected.range &&
                                        found.written == expected.written &&
                                        found.length == expected.length);
}

// The reference takes in a byte a round, and the optimized engine those of all rounds at once.
void reading_in_both_engines() {
  const Word offset = Word::any("offset");
  const Word ahead = Word::any("ahead");
  Word expected = offset;
  for (unsigned bits = 0; bits <= 32; bits += 8) {
    if (bits > 0) expected = plain::offset_with(expected, (ahead >> (32 - bits)) & 0xFF);
    const auto found =
        on_trial([&] { return optimized::refilled<Bits<64>>(offset.wide(), ahead.wide(), bits); });
    claim("the same offset", found == expected.wide());
  }
}

}  // namespace

std::vector<Theorem> carryless_coder_theorems() {
  using enum Fault;
  using enum Theory;
  return {
      {"carryless_choice", integers, choice, {quotient_one_more, sum_one_more}},
      {"carryless_choice_in_both_engines",
       integers,
       choice_in_both_engines,
       {less_or_equal_swapped}},
      {"carryless_normalising", bits, normalising, {less_or_equal_swapped, difference_one_less}},
      {"carryless_normalising_in_both_engines",
       bits,
       normalising_in_both_engines,
       {less_or_equal_swapped}},
      {"carryless_reading_in_both_engines",
       bits,
       reading_in_both_engines,
       {left_shift_fills_a_one, right_shift_one_further}},
  };
}

}  // namespace pmzip::proofs
