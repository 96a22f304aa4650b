// The reference's priming: its rules, its steps, the specs' examples and the bound on a message.

#include <gmock/gmock.h>

#include <cmath>
#include <iomanip>
#include <set>
#include <sstream>

#include "conformance/differential.hpp"
#include "conformance/priming/records.hpp"
#include "conformance/priming/vectors.hpp"
#include "conformance/rule_tally.hpp"
#include "pmzip/reference_dictionary.hpp"
#include "reference/coders/message_coder.hpp"
#include "tests/support/specs.hpp"

namespace pmzip::conformance {
namespace {

using reference::Priming;
using reference::Step;

Verdict reference_verdict(const PrimedVector& vector, const reference::RuleListener& on_rule) {
  Bytes text;
  try {
    if (vector.is_frame()) {
      const auto decode_block = [&](const Priming& priming, const BlockInfo& block,
                                    ByteView payload, Bytes& out) {
        reference::decode_message(priming, payload, block.text_size, out, {}, on_rule);
      };
      reference::with_dictionary::decompress(source_of(vector.stream), sink_into(text),
                                             vector.sample, {.decode_block = decode_block},
                                             on_rule);
    } else {
      reference::decode_message({vector.codec, vector.sample}, vector.stream, vector.size, text, {},
                                on_rule);
    }
  } catch (const reference::Violation& violation) {
    EXPECT_EQ(violation.section(), vector.section) << vector.name;
    return {{}, violation.code()};
  }
  return {text};
}

TEST(PrimedReference, TheVectorsReachEveryRuleOfPriming) {
  std::set<const reference::Rule*> reached;
  const auto note = [&](const reference::Firing& firing) { reached.insert(firing.rule); };
  for (const PrimedVector& vector : primed_vectors()) {
    EXPECT_TRUE(reference_verdict(vector, note) == (Verdict{vector.text, vector.error}))
        << vector.name;
    if (vector.canonical && !vector.is_frame()) {
      reference::encode_message({vector.codec, vector.sample}, vector.text, {}, note);
    }
  }
  std::set<const reference::Rule*> listed;
  for (const reference::Rules& rules : {reference::message_rules(Codec::parse("blend").info()),
                                        reference::message_rules(Codec::parse("ppmii").info()),
                                        reference::with_dictionary::frame_rules()}) {
    listed.insert(rules.begin(), rules.end());
  }
  for (const reference::Rule* rule : reached) EXPECT_TRUE(listed.contains(rule)) << rule->name;
  for (const reference::Rule* rule : reference::frame_rules()) listed.erase(rule);
  for (const reference::Rule* rule : listed) {
    if (rule->name.starts_with("blend.") || rule->name.starts_with("ppmii")) continue;
    EXPECT_TRUE(reached.contains(rule)) << rule->name;
    EXPECT_TRUE(test::spec_has(rule->section)) << rule->name;
  }
}

std::string in_hex(ByteView bytes) {
  std::ostringstream text;
  text << std::hex << std::uppercase << std::setfill('0');
  for (const unsigned byte : bytes) text << ' ' << std::setw(2) << byte;
  return text.str();
}

// The lines of the spec's blocks that are fenced as `fence`, without the remarks after a '#'.
std::string example_in(std::string_view spec, const std::string& fence) {
  std::istringstream lines(test::spec_text(spec));
  std::string example;
  bool inside = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```")) {
      inside = line == "```" + fence;
    } else if (inside) {
      line = line.substr(0, line.find('#'));
      example += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
    }
  }
  return example;
}

std::string worked_example(const std::string& codec, std::string_view text) {
  std::ostringstream lines;
  lines << "codec " << codec << '\n' << std::fixed << std::setprecision(2);
  const auto on_step = [&](const Step& step) {
    lines << "step " << step.offset << ' '
          << (step.order == Step::kNoOrder ? "-" : std::to_string(step.order)) << ' ' << std::left
          << std::setw(7) << step.choice << std::right << std::setw(6) << step.bits << '\n';
  };
  const Bytes message = reference::encode_message(
      {Codec::parse(codec), bytes_of("cat\ncar\ncow\ncar")}, bytes_of(text), on_step);
  lines << "message" << in_hex(message) << '\n';
  return lines.str();
}

TEST(PrimedReference, TheWorkedExamplesOfPrimingHold) {
  EXPECT_EQ(example_in("priming", "message"),
            worked_example("ppmii:order=2", "cart") + worked_example("blend:effort=1", "cart"));
}

TEST(PrimedReference, TheCodersExampleHolds) {
  const std::vector<std::pair<std::vector<int>, std::size_t>> choices{
      {{1, 1, 1}, 1}, {{255, 1}, 0}, {{255, 1}, 0}, {{99, 1}, 1}, {{3, 1}, 1}};
  std::string messages;
  for (std::size_t size = 0; size <= choices.size(); ++size) {
    reference::Trace unheard;
    reference::message_coder::Encoder encoder(unheard);
    encoder.claim_point();
    for (const auto& [widths, option] : std::span(choices).first(size)) {
      encoder.code(widths, option);
      encoder.claim_point();
    }
    messages += "claim " + std::to_string(size) + in_hex(encoder.finish(size)) + '\n';
  }
  EXPECT_EQ(example_in("message_coder", "claims"), messages);
}

TEST(PrimedReference, TheFramesExampleHolds) {
  Bytes frame;
  reference::with_dictionary::compress(source_of(bytes_of("cart")), sink_into(frame),
                                       bytes_of("cat\ncar\ncow\ncar"),
                                       Codec::parse("ppmii:order=2"), 20);
  std::string example = " " + example_in("frame", "primed");
  std::ranges::replace(example, '\n', ' ');
  EXPECT_EQ(example, in_hex(frame) + " ");
}

// Returns the model's bits, after checking that both directions report the same steps.
double traced_bits(const Priming& priming, ByteView text, Bytes& message) {
  using Summary = std::tuple<std::string_view, std::uint64_t, std::uint64_t, double>;
  std::vector<Summary> written;
  std::vector<Summary> read;
  const auto record_in = [](std::vector<Summary>& steps) {
    return [&steps](const Step& step) {
      steps.emplace_back(step.choice, step.offset, step.length, step.position);
    };
  };
  message = reference::encode_message(priming, text, record_in(written));
  Bytes decoded;
  reference::decode_message(priming, message, text.size(), decoded, record_in(read));
  EXPECT_TRUE(std::ranges::equal(decoded, text));
  EXPECT_TRUE(written == read);
  std::uint64_t covered = 0;
  for (const auto& [choice, offset, length, position] : written) {
    EXPECT_EQ(offset, covered);
    covered += length;
  }
  EXPECT_EQ(covered, text.size());
  return std::get<double>(written.back());
}

TEST(PrimedReference, AShortMessageCostsAtMostTwoBytesBeyondTheModelsBits) {
  const Bytes sample = log_text(400);
  for (const char* codec : {"blend:memory=8KiB", "ppmii"}) {
    for (std::uint64_t seed = 0; seed < 30; ++seed) {
      Random random(seed);
      const Bytes text =
          seed % 2 == 0 ? log_text(seed * 3, 100 * seed) : generate_text(100, random);
      Bytes message;
      const double bits = traced_bits({Codec::parse(codec), sample}, text, message);
      EXPECT_LE(8.0 * static_cast<double>(message.size()), bits + 16) << codec << ", seed " << seed;
    }
  }
}

// Each claim tells the length of the message that would end there, so one text tests every prefix.
TEST(SlowPrimedReference, NoRunIsSoLongThatItsEndingCostsMore) {
  std::int64_t most = 0;
  for (const char* codec : {"blend:effort=1", "ppmii"}) {
    const auto on_rule = [&](const reference::Firing& firing) {
      if (firing.rule->name != "message_coder.claim") return;
      const auto whole_bytes = static_cast<std::int64_t>(std::ceil(firing.position / 8));
      most = std::max(most, firing.fields.front().second - whole_bytes);
    };
    reference::encode_message({Codec::parse(codec), {}}, Bytes(600'000, 0xFF), {}, on_rule);
  }
  EXPECT_EQ(most, 2);
}

TEST(PrimedReference, OtherCodecsAndOversizedInputsAreRefused) {
  const auto error_of = [](const char* codec, ByteView sample, ByteView text) {
    return verdict_of([&] {
             return reference::encode_message({Codec::parse(codec), sample}, text);
           })
        .error;
  };
  // Sizes are judged before a byte is read.
  const std::uint8_t byte = 0;
  EXPECT_EQ(error_of("ppmdh", {}, {}), ErrorCode::bad_codec);
  EXPECT_EQ(error_of("ppmii", {&byte, kMaxSampleSize + 1}, {}), ErrorCode::too_large);
  EXPECT_EQ(error_of("ppmii", {}, {&byte, kMaxRawSize + 1}), ErrorCode::too_large);
}

}  // namespace
}  // namespace pmzip::conformance
