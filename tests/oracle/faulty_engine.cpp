// The real engines agree, so only a planted fault can show that `verify` notices one.

#include <gtest/gtest.h>

#include "cli/oracle/verify/verify.hpp"
#include "pmzip/reference.hpp"
#include "tests/support/files.hpp"

namespace pmzip::oracle {
namespace {

std::string report_on(const Candidate& faulty, bool json = false) {
  testing::internal::CaptureStdout();
  const Status status = run_verify({{"lz77-pm"}, {test::source_path("LICENSE")}, json}, faulty);
  std::string report = testing::internal::GetCapturedStdout();
  EXPECT_EQ(status, Status::difference) << report;
  return report;
}

void expect_says(const std::string& report, std::string_view words) {
  EXPECT_NE(report.find(words), std::string::npos) << words << " is not in\n" << report;
}

TEST(FaultyEngine, ADifferentStreamIsLocated) {
  const Candidate faulty{.encode = [](const Codec&, ByteView text) {
    return reference::encode_raw(Codec::parse("lz77-pm:threshold1=1"), text);
  }};
  const std::string report = report_on(faulty);
  expect_says(report, "the encoders give different streams");
  expect_says(report, "The first step that differs is at offset");
  expect_says(report, "spec/lz77.md section 4.");
  expect_says(report, "The engines DIFFER in 1 of 1 comparison.");
  expect_says(report_on(faulty, true), R"("ok": false)");
}

TEST(FaultyEngine, AnExtraByteIsADifferenceInTheEnding) {
  const std::string report = report_on({.encode = [](const Codec& codec, ByteView text) {
    Bytes stream = encode_raw(codec, text);
    stream.push_back(0);
    return stream;
  }});
  expect_says(report, "Every step agrees");
  expect_says(report, "the reference decoder fails with trailing_data");
}

TEST(FaultyEngine, AWrongTextIsNoticed) {
  const std::string report =
      report_on({.decode = [](const Codec& codec, ByteView stream, std::uint64_t size) {
        Bytes text = decode_raw(codec, stream, size);
        text.at(100) ^= 1;
        return text;
      }});
  expect_says(report, "the optimized decoder gives a wrong text from byte 100");
}

TEST(FaultyEngine, AnErrorIsADifference) {
  const auto refuse = [](const Codec&, ByteView) -> Bytes { throw Error(ErrorCode::bad_index); };
  expect_says(report_on({.encode = refuse}), "the optimized encoder fails with bad_index");
}

}  // namespace
}  // namespace pmzip::oracle
