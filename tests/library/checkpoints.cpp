// Every optimized coding loop must report its progress, and a failed decoder must know how much of
// its text is sure. A new codec is held to both by being in the table.

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "conformance/sample_text.hpp"
#include "optimized/engine.hpp"
#include "tests/support/each_codec.hpp"

namespace pmzip::optimized {
namespace {

using conformance::sample_text;
using conformance::TextKind;

// The longest phrase or match that the texts here lead to.
constexpr std::size_t kLongestStep = 400;

void expect_steady_reports(const std::vector<std::size_t>& reports, std::size_t interval,
                           std::size_t size) {
  std::size_t last = 0;
  for (const std::size_t done : reports) {
    EXPECT_GE(done, last);
    EXPECT_LE(done, std::min(last + interval + kLongestStep, size));
    last = done;
  }
  EXPECT_LT(size - last, interval);
}

PMZIP_FOR_EACH_CODEC(Checkpoint);

TEST_P(Checkpoint, ReportsSteadilyAndChangesNoBit) {
  const Bytes text = sample_text(TextKind::prose, 4000);
  for (const Codec& codec : {Codec(info()), conformance::tiny_codec(info())}) {
    const Bytes stream = encode(codec, text);
    for (const std::size_t interval : {1, 500}) {
      std::vector<std::size_t> reports;
      const auto note = [&](std::size_t done) { reports.push_back(done); };
      Checkpoints encoding(note, interval);
      EXPECT_EQ(encode(codec, text, encoding), stream);
      expect_steady_reports(reports, interval, text.size());

      reports.clear();
      Bytes decoded(text.size() + kTextSlack);
      Checkpoints decoding(note, interval);
      decode(codec, stream, std::span(decoded).first(text.size()), decoding);
      decoded.resize(text.size());
      EXPECT_EQ(decoded, text);
      expect_steady_reports(reports, interval, text.size());
    }
  }
}

TEST_P(Checkpoint, AListenerStopsTheWork) {
  struct Stop {};
  const Codec codec(info());
  const Bytes text = sample_text(TextKind::prose, 2000);
  const auto stop = [](std::size_t) { throw Stop(); };
  Checkpoints encoding(stop, 100);
  EXPECT_THROW(encode(codec, text, encoding), Stop);
  Bytes decoded(text.size() + kTextSlack);
  Checkpoints decoding(stop, 100);
  EXPECT_THROW(decode(codec, encode(codec, text), std::span(decoded).first(text.size()), decoding),
               Stop);
  EXPECT_LT(std::max(encoding.passed(), decoding.passed()), 100 + kLongestStep);
}

TEST_P(Checkpoint, WhatACutStreamPassesIsTheStartOfTheText) {
  const Codec codec = conformance::tiny_codec(info());
  const Bytes text = sample_text(TextKind::prose, 300);
  const Bytes stream = encode(codec, text);
  std::size_t sure = 0;
  for (std::size_t size = 0; size < stream.size(); ++size) {
    Bytes decoded(text.size() + kTextSlack);
    Checkpoints every_step({}, 1);
    EXPECT_THROW(decode(codec, ByteView(stream).first(size), std::span(decoded).first(text.size()),
                        every_step),
                 Error);
    ASSERT_GE(every_step.passed(), sure);
    sure = every_step.passed();
    ASSERT_TRUE(std::equal(decoded.data(), decoded.data() + sure, text.data())) << size;
  }
  EXPECT_GT(sure, text.size() * 3 / 4);
}

TEST(Checkpoints, TheIndexOfALargeLz77BufferCanBeStopped) {
  const Bytes text = sample_text(TextKind::prose, 4000);
  std::size_t before_any_text = 0;
  Checkpoints checkpoints([&](std::size_t done) { before_any_text += done == 0 ? 1 : 0; }, 500);
  encode(Codec::parse("lz77"), text, checkpoints);
  EXPECT_GE(before_any_text, 2U);
}

}  // namespace
}  // namespace pmzip::optimized
