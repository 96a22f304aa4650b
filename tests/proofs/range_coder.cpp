// spec/range_coder.md, at its full width.

#include "optimized/coders/range_coder_steps.hpp"
#include "reference/coders/range_coder_steps.hpp"
#include "tests/proofs/words.hpp"

namespace pmzip::proofs {
namespace {

using Word = Bits<64>;
using Plain = reference::RangeSteps<Word>;
using Fast = optimized::range_coder::Steps<Word>;

constexpr std::uint64_t kLeastRange = std::uint64_t{1} << 32;

// §2, §4.2
void choice() {
  using Number = Exact<64>;
  using Steps = reference::RangeSteps<Number>;
  const Number range = Number::any("range");
  const Number total = Number::any("total");
  const Number start = Number::any("start");
  const Number weight = Number::any("weight");
  const Number code = Number::any("code");
  assume(range >= kLeastRange && total <= kLeastRange && start < total);
  assume(weight >= 1 && weight <= total - start);

  const auto share = on_trial([&] { return Steps::share(range, start, weight, total); });
  const Number end = share.offset + share.range;
  claim("the share is not empty", share.range >= 1);
  claim("the share lies in the range", end <= range);
  const Number target = on_trial([&] { return Steps::target(code, range, total); });
  claim("the option is decoded just where the code lies in its share",
        (start <= target && target < start + weight) == (share.offset <= code && code < end));
}

// §3.1. `all_ff` says that no byte written so far could take a carry.
void carry() {
  const Word low = Word::any("low");
  const Word range = Word::any("range");
  const Word offset = Word::any("offset");
  const Word narrow = Word::any("narrow");
  const Truth all_ff = Word::any("all_ff") == 1;
  const auto ends_in_window = [](const Word& from, const Word& width) {
    return from.wide() + width.wide() <= Bits<128>(1) << 64;
  };
  assume(implies(all_ff, ends_in_window(low, range)));
  assume(narrow >= 1 && offset.wide() + narrow.wide() <= range.wide());

  const auto sum = on_trial([&] { return Plain::add(low, offset); });
  claim("the sum is exact",
        (sum.carry.wide() << 64 | sum.low.wide()) == low.wide() + offset.wide());
  claim("there is a byte to take the carry", implies(all_ff, sum.carry == 0));
  claim("that stays so", implies(all_ff || sum.carry == 1, ends_in_window(sum.low, narrow)));
  assume(Plain::must_shift(range) == 1);
  const auto split = Plain::shift_out(low);
  claim("that stays so after a shift",
        implies(all_ff && split.written == UINT32_MAX,
                ends_in_window(split.low, Plain::shift_in(range, 0))));
}

// §3.2, §4.2
void shift() {
  const Word low = Word::any("low");
  const Word range = Word::any("range");
  const Word code = Word::any("code");
  const Word incoming = Word::any("incoming");
  assume(code < range && incoming <= UINT32_MAX);
  claim("just a narrow range shifts", (Plain::must_shift(range) == 1) == (range < kLeastRange));
  assume(range < kLeastRange);

  const auto split = on_trial([&] { return Plain::shift_out(low); });
  const Word new_range = on_trial([&] { return Plain::shift_in(range, 0); });
  const Word new_code = on_trial([&] { return Plain::shift_in(code, incoming); });
  claim("one shift is enough", new_range >= kLeastRange);
  claim("the interval is the same",
        new_range.wide() == range.wide() << 32 &&
            (split.written.wide() << 64 | split.low.wide()) == low.wide() << 32);
  claim("the code is still the distance from low to the stream",
        new_code.wide() == (code.wide() << 32) + incoming.wide());
  claim("the code stays in the range", new_code < new_range);
}

// §4.3, §5
void ending() {
  const Word low = Word::any("low");
  const Word range = Word::any("range");
  const Word code = Word::any("code");
  assume(range >= kLeastRange);
  for (unsigned missing = 8; missing < 64; missing += 8) {
    const Word certain = on_trial([&] { return Plain::is_certain(code, range, missing); });
    claim("certainty is the exact sum's",
          (certain == 1) == (code.wide() + (std::uint64_t{1} << missing) <= range.wide()));
  }
  claim("five bytes are enough", Plain::holds_block(range, 1U << 24) == 1);
  for (unsigned length = 1; length <= 5; ++length) {
    const Word block = std::uint64_t{1} << (64 - 8 * length);
    const Word gap = on_trial([&] { return Plain::gap_to_block(low, block); });
    claim("the ending is the lowest block", gap < block && (low + gap) << 8 * length == 0);
    claim("the block lies in the range",
          implies(Plain::holds_block(range, block) == 1, gap + block <= range));
  }
}

void choice_in_both_engines() {
  const Word point = Word::any("point");
  const Word range = Word::any("range");
  const Word total = Word::any("total");
  const Word start = Word::any("start");
  const Word weight = Word::any("weight");
  assume(total != 0);
  const auto share = Plain::share(range, start, weight, total);
  const Word unit = Fast::unit_of(range, total);
  const auto encoded = on_trial([&] { return Fast::encoded(point, unit, start, weight); });
  const auto decoded = on_trial([&] { return Fast::decoded(point, unit, start, weight); });
  claim("the same encoder",
        encoded.point == Plain::add(point, share.offset).low && encoded.range == share.range);
  claim("the same decoder", decoded.point == point - share.offset && decoded.range == share.range);
  // `choice` shows that the unit is not 0.
  assume(unit != 0);
  claim("the same target", Fast::target_of(point, unit) == Plain::target(point, range, total));
}

void rest_in_both_engines() {
  const Word point = Word::any("point");
  const Word range = Word::any("range");
  const Word other = Word::any("other");
  const Truth shifts = Plain::must_shift(range) == 1;
  const auto sum = Plain::add(point, other);
  const auto split = Plain::shift_out(point);
  const auto encoder = on_trial([&] { return Fast::normalized({point, range}, 0); });
  const auto decoder = on_trial([&] { return Fast::normalized({point, range}, other); });
  const Word new_range = choose(shifts, Plain::shift_in(range, 0), range);
  claim("the same carry", Fast::carries(point, sum.low) == (sum.carry == 1));
  claim("the same bytes",
        Fast::needs_shift(range) == shifts && Fast::upper_half(point) == split.written);
  claim("the same encoder",
        encoder.point == choose(shifts, split.low, point) && encoder.range == new_range);
  claim("the same decoder", decoder.point == choose(shifts, Plain::shift_in(point, other), point) &&
                                decoder.range == new_range);
  for (unsigned missing = 8; missing < 64; missing += 8) {
    claim("the same certainty", Fast::is_certain({point, range}, missing) ==
                                    (Plain::is_certain(point, range, missing) == 1));
  }
  claim("certainty while nothing is missing", Fast::is_certain({point, range}, 0));
}

// §5.1, §5.2. The reference searches for the length, and the optimized engine computes it.
void ending_in_both_engines() {
  const Word low = Word::any("low");
  const Word range = Word::any("range");
  assume(range >= kLeastRange);
  const Word open = on_trial([&] { return Fast::open_bits(range); });
  const Word value = on_trial([&] { return Fast::rounded_up(low, open); });
  Truth shorter_will_do = !always();
  for (unsigned length = 1; length <= 5; ++length) {
    const Word block = std::uint64_t{1} << (64 - 8 * length);
    const Truth will_do = Plain::holds_block(range, block) == 1;
    const Truth is_least = will_do && !shorter_will_do;
    const auto sum = Plain::add(low, Plain::gap_to_block(low, block));
    claim("the same length", is_least == (open == 64 - 8 * length));
    claim("the same bytes and carry",
          implies(is_least, value == sum.low && Fast::carries(low, value) == (sum.carry == 1)));
    shorter_will_do = shorter_will_do || will_do;
  }
}

}  // namespace

std::vector<Theorem> range_coder_theorems() {
  using enum Fault;
  constexpr Theory bits = Theory::bits;
  return {
      {"range_choice", Theory::integers, choice, {quotient_one_more, product_one_more}},
      {"range_carry", bits, carry, {less_or_equal_swapped}},
      {"range_shift", bits, shift, {left_shift_fills_a_one, right_shift_one_further}},
      {"range_ending", bits, ending, {less_or_equal_swapped, difference_one_less}},
      {"range_choice_in_both_engines", bits, choice_in_both_engines, {sum_one_more}},
      {"range_rest_in_both_engines", bits, rest_in_both_engines, {less_or_equal_swapped}},
      {"range_ending_in_both_engines",
       bits,
       ending_in_both_engines,
       {difference_one_less, sum_one_more}},
  };
}

}  // namespace pmzip::proofs
