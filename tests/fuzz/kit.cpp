// The fuzzing kit on ports with known faults, each of which is the optimized engine with a twist.

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "fuzz/kit/corpus.hpp"
#include "fuzz/kit/mutator.hpp"
#include "fuzz/targets/targets.hpp"

namespace pmzip::fuzz {
namespace {

using conformance::parse_recipe;
using conformance::Random;
using testing::AllOf;
using testing::HasSubstr;
using testing::ThrowsMessage;

// Empty if the port passes.
std::string report_on(const pmzip_fuzz_port& table, const std::vector<Case>& cases) {
  const Port port(table);
  RuleCoverage coverage(port.scope.rules(), {});
  Comparison comparison(port, coverage);
  try {
    for (const Case& each : cases) comparison.run(each);
  } catch (const Finding& finding) {
    return finding.what();
  }
  return "";
}

Case case_of(std::string_view codec, std::string_view recipe) {
  return {Codec::parse(codec), parse_recipe(recipe)};
}

Case cut_short(Case whole) {
  whole.told_size = static_cast<std::uint32_t>(whole.length() + 100);
  return whole;
}

TEST(FuzzTable, AMistakeIsNamed) {
  const auto expect_refusal = [](const pmzip_fuzz_port& table, const char* words) {
    EXPECT_THAT([&] { return Port(table); }, ThrowsMessage<Error>(HasSubstr(words)));
  };
  const pmzip_fuzz_coder coder = encode_optimized_raw;
  expect_refusal({nullptr, nullptr, coder}, "names no codec");
  expect_refusal({"lzw"}, "neither an encoder nor a decoder");
  expect_refusal({"lzx", nullptr, coder}, "there is no codec");
  expect_refusal({"lzw:size=2", nullptr, coder}, "has no setting");
  expect_refusal({"lzw:entries=1..9", nullptr, coder}, "entries cannot be");
  expect_refusal({"lzw:entries=9..", nullptr, coder}, "entries cannot be");
  expect_refusal({"lzw:entries=9..8", nullptr, coder}, "leaves no value");
  expect_refusal({"lzw:entries=2..8/0", nullptr, coder}, "a unit of 0");
  expect_refusal({"lzw", "pmz", coder}, "raw or zip98");
  expect_refusal({"lzw", "zip98", coder}, "holds only ppmii");
  expect_refusal({"ppmii:memory=2KiB..900KiB", "zip98", coder}, "leaves no value");
  expect_refusal({"lzw", nullptr, coder, nullptr, {}, kGiB}, "longest_text");
}

TEST(FuzzMutator, KeepsToThePortsSettingsAndMostlyToShortTexts) {
  const Port port({"ppmii:order=3..6,memory=1000KiB..64/2,restore=cutoff", nullptr, nullptr,
                   decode_optimized_raw});
  Schedule schedule(port.longest_text);
  Mutator mutator(port, schedule);
  Random random(1);
  Case last = read_case(port, {});
  std::array<int, Schedule::kBands.size()> runs{};
  std::uint64_t longest = 0;
  for (int round = 0; round < 12'000; ++round) {
    last = read_case(port, to_bytes(mutator.next(last, random)));
    const std::span values = last.codec.values();
    ASSERT_TRUE(values[0] >= 3 && values[0] <= 6 && values[1] % (2 * kMiB) == 0 &&
                values[1] <= 64 * kMiB && values[2] == 1)
        << last.codec.to_string();
    // Bytes stand for time. The fixed cost is high so that these few rounds get far.
    schedule.charge(last.length(), static_cast<double>(last.length() + 3000));
    ++runs[Schedule::band_of(last.length())];
    longest = std::max(longest, last.length());
  }
  EXPECT_GT(runs[0], 2 * runs[1]);
  EXPECT_GT(runs[1], 2 * runs[2]);
  EXPECT_GT(runs[3], 10);
  EXPECT_GT(longest, 4 * kMiB);
  EXPECT_LE(longest, port.longest_text);
}

TEST(FuzzMutator, StartsWithTheCorpusUnlessItShrinksAFinding) {
  const Port port({"csd", nullptr, encode_optimized_raw});
  const Schedule schedule(port.longest_text);
  Mutator mutator(port, schedule);
  Random random(1);
  const Case offered = case_of("csd", "run(9) noise(20)");
  for (int round = 0; round < 100; ++round) {
    EXPECT_LE(mutator.next_simpler(offered, random).length(), offered.length());
  }
  EXPECT_EQ(to_bytes(mutator.next(offered, random)), committed_corpus("csd").at(0));
}

TEST(FuzzCase, AnyBytesAreOneAndItReadsBack) {
  const Port port({"lzfg-pm", nullptr, encode_optimized_raw, nullptr, {}, 5000});
  Random random(1);
  for (int round = 0; round < 500; ++round) {
    const Case read =
        read_case(port, generate_text(conformance::TextKind::random, round / 4, random));
    const Case again = read_case(port, to_bytes(read));
    ASSERT_LE(read.length(), 5000);
    ASSERT_EQ(again.codec, read.codec);
    ASSERT_EQ(again.recipe, read.recipe);
    ASSERT_EQ(again.told_size, read.told_size);
    ASSERT_EQ(again.damage.done_to(Bytes(99)), read.damage.done_to(Bytes(99)));
  }
}

TEST(FuzzCounters, HoldTheRulesThatARunReached) {
  std::array<std::uint8_t, 1024> counters{};
  Runner runner({"", pmzip_fuzz_port{"lzw", nullptr, encode_optimized_raw}}, counters);
  const auto reached_by = [&](const Case& each) {
    counters.fill(0);
    runner.run(to_bytes(each));
    return counters.size() - std::ranges::count(counters, 0);
  };
  const std::size_t few = reached_by(case_of("lzw", "literal(a)"));
  EXPECT_GT(few, 0);
  EXPECT_GT(reached_by(case_of("lzw:entries=5", "literal(a) words(99)")), few);
}

TEST(FuzzReport, NamesAnEncodersStepAndLeadsWithTheRuleThatNoPassingRunReached) {
  const auto never_clears = [](pmzip_fuzz_job* job) {
    job->codec = "lzw";
    return encode_optimized_raw(job);
  };
  const std::string report =
      report_on({"lzw", nullptr, never_clears}, {case_of("lzw", "noise(300,values=3) run(30)"),
                                                 case_of("lzw:entries=4", "literal(aabbabab)")});
  EXPECT_THAT(report, AllOf(HasSubstr("the encoder writes a different stream"),
                            HasSubstr("lzw:code=phased,entries=4"), HasSubstr("literal(aabbabab)"),
                            HasSubstr("The first step that differs: see spec/lzw.md section 4."),
                            testing::ContainsRegex("likeliest first:\n  [a-z._]+ .spec/lzw.md "
                                                   "section 3.4.,[^\n]* 0 of 1 texts")));
}

TEST(FuzzReport, NamesTheStepOfADecodersFirstWrongByte) {
  const auto spoils_a_byte = [](pmzip_fuzz_job* job) {
    const int status = decode_optimized_zip98(job);
    job->output[5] ^= 1;
    return status;
  };
  EXPECT_THAT(report_on({"ppmii", "zip98", nullptr, spoils_a_byte},
                        {case_of("ppmii:memory=1", "literal(abcdefgh)")}),
              AllOf(HasSubstr("the decoder gives a wrong text, from byte 5"), HasSubstr("as zip98"),
                    HasSubstr("see spec/ppmii.md"), HasSubstr("at offset 5")));
}

TEST(FuzzComparison, HoldsADecoderToWhatItsTableSaysOfBadStreams) {
  const pmzip_fuzz_coder accepts = [](pmzip_fuzz_job* job) {
    return 0 * decode_optimized_raw(job);
  };
  const pmzip_fuzz_coder says_one = [](pmzip_fuzz_job* job) {
    return static_cast<int>(decode_optimized_raw(job) != 0);
  };
  const pmzip_fuzz_coder spoils_the_start = [](pmzip_fuzz_job* job) {
    const int status = decode_optimized_raw(job);
    job->output[0] = 0;
    job->output_size = 1;
    return status;
  };
  const auto report = [](pmzip_fuzz_coder decode, pmzip_fuzz_bad_streams policy) {
    return report_on({"csd", nullptr, nullptr, decode, policy},
                     {cut_short(case_of("csd", "literal(abcabc)"))});
  };
  EXPECT_THAT(report(accepts, PMZIP_FUZZ_MUST_REJECT),
              AllOf(HasSubstr("accepts a bad stream"), HasSubstr("truncated")));
  EXPECT_EQ(report(accepts, PMZIP_FUZZ_MAY_ACCEPT), "");
  EXPECT_EQ(report(accepts, PMZIP_FUZZ_GOOD_ONLY), "");
  EXPECT_EQ(report(says_one, PMZIP_FUZZ_MUST_REJECT), "");
  EXPECT_THAT(report(says_one, PMZIP_FUZZ_SAME_ERROR), HasSubstr("the wrong status, 1"));
  EXPECT_EQ(report(decode_optimized_raw, PMZIP_FUZZ_SAME_ERROR), "");
  EXPECT_THAT(report(spoils_the_start, PMZIP_FUZZ_SAME_ERROR), HasSubstr("before it rejects"));
}

TEST(FuzzComparison, FindsARefusalAndAFalseSize) {
  const pmzip_fuzz_coder refuses = [](pmzip_fuzz_job*) { return 7; };
  const pmzip_fuzz_coder boasts = [](pmzip_fuzz_job* job) {
    job->output_size = job->output_room + 1;
    return 0;
  };
  const std::vector cases{case_of("csd", "")};
  EXPECT_THAT(report_on({"csd", nullptr, refuses}, cases),
              HasSubstr("refuses a text, with status 7"));
  EXPECT_THAT(report_on({"csd", nullptr, nullptr, refuses}, cases), HasSubstr("refuses a valid"));
  EXPECT_THAT(report_on({"csd", nullptr, boasts}, cases), HasSubstr("larger than output_room"));
}

TEST(FuzzComparison, MendingGivesValidStreamsThatNoEncoderWrites) {
  const pmzip_fuzz_coder wants_the_encoders_stream = [](pmzip_fuzz_job* job) {
    if (const int status = decode_optimized_raw(job)) return status;
    const Bytes stream =
        ReferenceCoder{Codec::parse(job->codec)}.write({job->output, job->output_size}, {}, {});
    return std::ranges::equal(stream, ByteView(job->input, job->input_size)) ? 0 : 1;
  };
  const pmzip_fuzz_port table{"lzw", nullptr, nullptr, wants_the_encoders_stream};
  Case noise = cut_short(case_of("lzw", "noise(200)"));
  noise.is_arbitrary = true;
  noise.told_size = 100'000;
  EXPECT_EQ(report_on(table, {noise}), "");
  noise.is_mended = true;
  EXPECT_THAT(report_on(table, {noise}), HasSubstr("refuses a valid stream"));
}

TEST(FuzzComparison, AZip98StreamBeyondThePortsSettingsIsLeftOut) {
  const pmzip_fuzz_coder refuses = [](pmzip_fuzz_job*) { return 1; };
  const Codec large = Codec::parse("ppmii:memory=9");
  const Case stream{
      .codec = Codec::parse("ppmii:memory=1"),
      .recipe = conformance::literal_recipe(reference::encode_zip98(large, bytes_of("ab"))),
      .is_arbitrary = true};
  EXPECT_EQ(report_on({"ppmii:memory=1..8", "zip98", nullptr, refuses}, {stream}), "");
  EXPECT_THAT(report_on({"ppmii:memory=1..9", "zip98", nullptr, refuses}, {stream}),
              HasSubstr("memory=9MiB"));
}

TEST(FuzzComparison, DropsACaseOnWhichTheReferenceTakesTooLong) {
  const Port port({"ppmc", nullptr, [](pmzip_fuzz_job*) { return 1; }});
  RuleCoverage coverage(port.scope.rules(), {});
  Comparison comparison(port, coverage);
  comparison.patience = 0;
  EXPECT_NO_THROW(comparison.run(case_of("ppmc", "noise(1000000)")));
  EXPECT_EQ(coverage.passing_runs(), 0);
}

// No coverage leads a fuzzer to such a fault.
TEST(SlowFuzzLandmarks, TheFirstFindsAFaultPastOneMebibyte) {
  const auto is_wrong_late = [](pmzip_fuzz_job* job) {
    const int status = decode_optimized_raw(job);
    if (job->output_size > kMiB) job->output[kMiB] ^= 1;
    return status;
  };
  const pmzip_fuzz_port table{"lzfg", nullptr, nullptr, is_wrong_late};
  EXPECT_THAT(report_on(table, {landmark_cases(Port(table)).front()}),
              HasSubstr("from byte 1048576"));
}

}  // namespace
}  // namespace pmzip::fuzz
