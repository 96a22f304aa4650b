// The reference's range coder alone, with totals and weights beyond those of any codec.

#include "reference/coders/range_coder.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <set>

#include "conformance/generators.hpp"

namespace pmzip::reference {
namespace {

using conformance::Random;

struct Choice {
  Weights weights;
  std::size_t option;
};
using Choices = std::vector<Choice>;

Bytes encode(const Choices& choices, const StepListener& listener = {}) {
  Trace trace(listener);
  RangeEncoder encoder(trace);
  for (const Choice& choice : choices) {
    encoder.encode(choice.weights, choice.option);
    trace.step({.choice = "choice"});
  }
  return encoder.finish(0);
}

// "same" or "other" for the options that a valid stream gives, or else the error's name.
std::string outcome(const Choices& choices, const Bytes& stream) {
  Trace trace;
  RangeDecoder decoder(stream, trace);
  bool same = true;
  try {
    for (const Choice& choice : choices) same &= decoder.decode(choice.weights) == choice.option;
    decoder.finish(0);
  } catch (const Violation& violation) {
    return std::string(error_name(violation.code()));
  }
  return same ? "same" : "other";
}

// Four weights of up to 2^`bits` each. Any but the chosen one may be 0.
Choices random_choices(std::size_t count, std::uint64_t bits, Random& random) {
  Choices choices(count, {Weights(4), 0});
  for (auto& [weights, option] : choices) {
    for (std::uint32_t& weight : weights) {
      weight = static_cast<std::uint32_t>(random.below(1U << random.between(0, bits)));
    }
    option = random.below(weights.size());
    ++weights[option];
  }
  return choices;
}

TEST(RangeCoder, TheSpecsExampleHolds) {
  const Choices choices{{{1, 1}, 1}, {{1, 65535}, 0}, {{1, 65535}, 0}, {{2, 0, 1}, 2}};
  const Bytes stream{0x80, 0x00, 0x00, 0x00, 0x56};
  EXPECT_EQ(encode(choices), stream);
  EXPECT_EQ(outcome(choices, stream), "same");
}

TEST(RangeCoder, NoChoicesMakeAnEmptyStream) {
  EXPECT_EQ(encode({}), Bytes{});
  EXPECT_EQ(outcome({}, {}), "same");
  EXPECT_EQ(outcome({}, {0}), "trailing_data");
}

TEST(RangeCoder, TakesTheLargestTotalInTheSmallestRange) {
  // The first choice leaves 2^33 - 1, and the second 1, which shifts to exactly 2^32.
  Choices choices{{{0x7FFFFFFF, 1}, 1}};
  choices.resize(6, {{0xFFFFFFFF, 1}, 1});
  EXPECT_EQ(outcome(choices, encode(choices)), "same");
}

TEST(RangeCoder, EveryCutIsTruncatedAndEveryExtraByteIsTrailing) {
  Random random(1);
  for (std::size_t round = 0; round < 200; ++round) {
    const Choices choices = random_choices(1 + round % 12, 30, random);
    Bytes stream = encode(choices);
    ASSERT_EQ(outcome(choices, stream), "same");
    stream.push_back(static_cast<std::uint8_t>(random.next()));
    ASSERT_EQ(outcome(choices, stream), "trailing_data");
    for (stream.pop_back(); !stream.empty();) {
      stream.pop_back();
      ASSERT_EQ(outcome(choices, stream), "truncated");
    }
  }
}

TEST(RangeCoder, OnlyOneLastByteEndsTheSameChoices) {
  Random random(2);
  std::set<std::string> outcomes;
  for (int round = 0; round < 12; ++round) {
    const Choices choices = random_choices(8, 8, random);
    Bytes stream = encode(choices);
    for (int other = 1; other < 256; ++other) {
      ++stream.back();
      outcomes.insert(outcome(choices, stream));
    }
  }
  EXPECT_FALSE(outcomes.contains("same"));
  EXPECT_TRUE(outcomes.contains("bad_ending"));
}

TEST(RangeCoder, CostsWhatTheSpecSays) {
  Random random(3);
  for (std::size_t count = 2; count < 100; ++count) {
    const Choices choices = random_choices(count, 14, random);
    std::vector<double> costs;
    encode(choices, [&](const Step& step) { costs.push_back(step.bits); });
    for (std::size_t index = 0; index < count; ++index) {
      const auto& [weights, option] = choices[index];
      const double ideal = std::log2(static_cast<double>(total_of(weights)) / weights[option]);
      ASSERT_NEAR(costs[index], ideal, 0.00003);
    }
    ASSERT_NEAR(costs.back(), 5, 4 + 1e-9) << "the ending takes 1 to 9 bits";
  }
}

}  // namespace
}  // namespace pmzip::reference
