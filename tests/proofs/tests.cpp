#include <gtest/gtest.h>

#include <bit>

#include "tests/proofs/words.hpp"

namespace pmzip::proofs {
namespace {

std::vector<Theorem> all_theorems() {
  std::vector<Theorem> all;
  for (const auto list : {bit_theorems, code_theorems, range_coder_theorems,
                          carryless_coder_theorems, sevenzip_coder_theorems, binary_coder_theorems,
                          ans_coder_theorems, message_coder_theorems}) {
    for (const Theorem& theorem : list()) all.push_back(theorem);
  }
  return all;
}

using Proof = testing::TestWithParam<Theorem>;

INSTANTIATE_TEST_SUITE_P(, Proof, testing::ValuesIn(all_theorems()),
                         [](const auto& row) { return row.param.name; });

TEST_P(Proof, Holds) {
  const Judgement judgement = judge(GetParam());
  EXPECT_EQ(judgement.verdict, Verdict::proved) << judgement.detail;
}

TEST_P(Proof, FailsForBrokenCode) {
  ASSERT_FALSE(GetParam().faults.empty());
  for (const Fault fault : GetParam().faults) {
    const Judgement judgement = judge(GetParam(), fault);
    EXPECT_EQ(judgement.verdict, Verdict::refuted)
        << "fault " << static_cast<int>(fault) << ": " << judgement.detail;
  }
}

using Word = Bits<64>;
using Number = Exact<64>;

Verdict verdict_on(Theory theory, void (*statement)(), unsigned effort = kEffortPerQuery) {
  return judge({"", theory, statement}, Fault::none, effort).verdict;
}

// Each statement claims what is true of Z3's operators, but not of C++'s.
TEST(Prover, RefusesWhatCppLeavesUndefined) {
  for (void (*statement)() :
       std::initializer_list<void (*)()>{[] { claim("", Word::any("x") << 64 == 0); },
                                         [] { claim("", Word::any("x") >> 64 == 0); },
                                         [] { claim("", Word::any("x") / 0 == UINT64_MAX); },
                                         [] { claim("", Word::any("x") % 0 == Word::any("x")); },
                                         [] { claim("", leading_zeros(Word::any("x")) <= 64); },
                                         [] {
                                           const Word shifted = Word(0) << Word::any("x");
                                           assume(Word::any("x") < 64);
                                           claim("an assumption comes too late", shifted == 0);
                                         }}) {
    EXPECT_EQ(verdict_on(Theory::bits, statement), Verdict::undefined_behaviour);
  }
}

TEST(Prover, RefusesWholeNumbersThatDoNotFit) {
  for (void (*statement)() : std::initializer_list<void (*)()>{
           [] { claim("", Number(UINT64_MAX) + 1 != 0); }, [] { claim("", Number(0) - 1 < 0); },
           [] { claim("", Number(UINT64_MAX) * 2 > UINT64_MAX); },
           [] { claim("", (Number(1) / 0) * 0 == 0); }}) {
    EXPECT_EQ(verdict_on(Theory::integers, statement), Verdict::undefined_behaviour);
  }
}

TEST(Prover, RefusesEmptyProofs) {
  EXPECT_EQ(verdict_on(Theory::bits, [] {}), Verdict::vacuous);
  const auto from_a_contradiction = [] {
    assume(Word::any("x") < 0);
    claim("", Word(0) == 1);
  };
  EXPECT_EQ(verdict_on(Theory::bits, from_a_contradiction), Verdict::vacuous);
}

TEST(Prover, RefusesWhatZ3CannotDecide) {
  const auto hard = [] {
    const Word y = Word::any("y") | 1;
    claim("", Word::any("x") / y * y <= Word::any("x"));
  };
  EXPECT_EQ(verdict_on(Theory::bits, hard, 1000), Verdict::unknown);
}

Truth computes_as_cpp(std::uint64_t a, std::uint64_t b) {
  const Word x = a;
  const auto is = [](const Truth& truth, bool expected) { return expected ? truth : !truth; };
  return x + b == a + b && x - b == a - b && x * b == a * b && x / (b | 1) == a / (b | 1) &&
         x % (b | 1) == a % (b | 1) && x << b % 64 == a << b % 64 && x >> b % 64 == a >> b % 64 &&
         (x & b) == (a & b) && (x | b) == (a | b) && (x ^ b) == (a ^ b) && is(x < b, a < b) &&
         is(x <= b, a <= b) && is(x > b, a > b) && is(x >= b, a >= b) && is(x != b, a != b) &&
         bit_width(x) == std::bit_width(a) && countl_zero(x) == std::countl_zero(a) &&
         countl_one(x) == std::countl_one(a);
}

TEST(Prover, ComputesAsCppDoes) {
  const auto on_samples = [] {
    const std::vector<std::uint64_t> samples{0, 1, 63, UINT32_MAX, INT64_MAX, ~63ULL, UINT64_MAX};
    Truth agree = always();
    for (const std::uint64_t a : samples) {
      for (const std::uint64_t b : samples) agree = agree && computes_as_cpp(a, b);
    }
    claim("", agree);
  };
  EXPECT_EQ(verdict_on(Theory::bits, on_samples), Verdict::proved);
}

}  // namespace
}  // namespace pmzip::proofs
