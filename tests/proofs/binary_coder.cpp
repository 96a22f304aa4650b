// spec/binary_coder.md, at its full width.

#include "optimized/coders/binary_coder_steps.hpp"
#include "reference/coders/binary_coder_steps.hpp"
#include "tests/proofs/words.hpp"

namespace pmzip::proofs {
namespace {

namespace fast = optimized::binary_coder;
using Word = Bits<64>;
using Number = Exact<64>;
using Plain = reference::BinarySteps<Word>;

constexpr std::uint64_t kLeastRange = 1U << 24;
constexpr std::uint64_t kWindow = std::uint64_t{1} << 32;

// §2
void bound() {
  const Number range = Number::any("range");
  const Number chance = Number::any("chance");
  assume(range >= kLeastRange && range <= kWindow && chance >= 1 && chance <= 65535);
  const Number found = on_trial([&] { return fast::bound_of(range, chance); });
  claim("the bound is the spec's", found == range * chance / 65536);
  claim("the same in both engines", found == reference::BinarySteps<Number>::bound(range, chance));
  claim("each side has at least 256 values", found >= 256 && found + 256 <= range);
}

// §3.1, §4.2. The encoder's `low` may hold a carry that waits for the next shift.
void answer(const Truth& yes) {
  const Word low = Word::any("low");
  const Word range = Word::any("range");
  const Word bound = Word::any("bound");
  const Word code = Word::any("code");
  assume(low < 2 * kWindow && range <= kWindow && bound >= 1 && bound < range && code < range);

  const auto encoder = on_trial([&] { return fast::encoded<Word>({low, range}, bound, yes); });
  const auto decoder = on_trial([&] { return fast::decoded<Word>({code, range}, bound); });
  const Word skipped = encoder.point - low;
  const Word end = skipped + encoder.range;
  claim("the new interval is a part of the old one",
        encoder.range >= 1 && encoder.range <= range && skipped < range && end <= range);
  const Truth is_decoded = fast::means_yes(code, bound) == yes;
  claim("the answer is decoded just where the stream lies in its interval",
        is_decoded == (skipped <= code && code < end));
  assume(is_decoded);
  claim("the decoder keeps in step", decoder.range == encoder.range &&
                                         decoder.point == code - skipped &&
                                         decoder.point < decoder.range);
}

void answers() {
  for (const Truth& yes : {always(), !always()}) given(always(), [&] { answer(yes); });
}

// `all_ff` says that no byte written so far could take a carry.
Truth is_valid(const fast::State<Word>& state, const Truth& all_ff) {
  return state.point < 2 * kWindow && state.range <= kWindow &&
         state.point + state.range <= choose(all_ff, Word(kWindow), Word(2 * kWindow));
}

void shift() {
  claim("the first state is valid", is_valid({0, fast::kFirstRange}, always()));
  const Word low = Word::any("low");
  const Word range = Word::any("range");
  const Word code = Word::any("code");
  const Word incoming = Word::any("incoming");
  const Truth all_ff = Word::any("all_ff") == 1;
  assume(is_valid({low, range}, all_ff) && code < range && incoming <= 0xFF);
  claim("just a narrow range shifts", fast::needs_shift(range) == (range < kLeastRange));

  const Word byte = on_trial([&] { return fast::outgoing(low); });
  claim("a carry is of 1, and there is a byte to take it",
        byte <= choose(all_ff, Word(0xFF), Word(0x1FF)));
  assume(range < kLeastRange);
  const auto encoder = on_trial([&] { return fast::shifted<Word>({low, range}, 0); });
  const auto decoder = on_trial([&] { return fast::shifted<Word>({code, range}, incoming); });
  claim("the interval is the same", encoder.point < kWindow && encoder.range == range << 8 &&
                                        (byte << 32) + encoder.point == low << 8);
  claim("the state stays valid", is_valid(encoder, (all_ff && byte == 0xFF) || byte == 0x1FF));
  claim("the decoder keeps in step", decoder.range == encoder.range &&
                                         decoder.point == (code << 8) + incoming &&
                                         decoder.point < decoder.range);
}

// The reference carries at once, and so holds only the last 32 bits of the optimized `low`.
void both_engines() {
  const Word point = Word::any("point");
  const Word range = Word::any("range");
  const Word chance = Word::any("chance");
  const Word incoming = Word::any("incoming");
  const Word cut = fast::bound_of(range, chance);
  const Word low = point & (kWindow - 1);
  for (const Truth& yes : {always(), !always()}) {
    const auto share = Plain::share(range, chance, choose(yes, Word(1), Word(0)));
    const auto encoder = on_trial([&] { return fast::encoded<Word>({point, range}, cut, yes); });
    const auto decoder = on_trial([&] { return fast::decoded<Word>({point, range}, cut); });
    claim("the same encoder",
          encoder.point == point + share.offset && encoder.range == share.range);
    claim("the same decoder",
          implies(fast::means_yes(point, cut) == yes,
                  decoder.point == point - share.offset && decoder.range == share.range));
  }
  claim("the same answer",
        fast::means_yes(point, cut) == (Plain::answer(point, range, chance) == 1));
  const Word offset = Word::any("offset");
  const auto sum = Plain::add(low, offset);
  claim("the reference's sum is exact",
        sum.low < kWindow && (sum.carry << 32 | sum.low) == low + offset);

  const auto split = Plain::shift_out(low);
  const auto encoder = on_trial([&] { return fast::shifted<Word>({point, range}, 0); });
  const auto decoder = on_trial([&] { return fast::shifted<Word>({point, range}, incoming); });
  claim("the same byte and carry",
        fast::needs_shift(range) == (Plain::must_shift(range) == 1) &&
            fast::outgoing(point) == ((point >> 32) << 8 | split.written));
  claim("the same shift",
        encoder.point == split.low && encoder.range == Plain::shift_in(range, 0) &&
            implies(point < kLeastRange, decoder.point == Plain::shift_in(point, incoming)));
}

}  // namespace

std::vector<Theorem> binary_coder_theorems() {
  using enum Fault;
  using enum Theory;
  return {
      {"binary_bound", integers, bound, {quotient_one_more}},
      {"binary_answer", bits, answers, {less_or_equal_swapped, sum_one_more}},
      {"binary_shift", bits, shift, {left_shift_fills_a_one, right_shift_one_further}},
      {"binary_steps_in_both_engines", bits, both_engines, {sum_one_more}},
  };
}

}  // namespace pmzip::proofs
