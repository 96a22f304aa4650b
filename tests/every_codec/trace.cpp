// The steps that the reference reports, and the specs' worked examples, which list them.

#include <cmath>
#include <filesystem>
#include <fstream>
#include <iomanip>
#include <set>
#include <sstream>

#include "conformance/generators.hpp"
#include "pmzip/reference.hpp"
#include "tests/support/each_codec.hpp"
#include "tests/support/specs.hpp"

namespace pmzip::reference {
namespace {

using Steps = std::vector<Step>;

StepListener record_in(Steps& steps) {
  return [&steps](const Step& step) { steps.push_back(step); };
}

// As "lzw 4.1 escape".
std::string cited(std::string_view section, std::string_view choice) {
  return std::string(section).append(" ").append(choice);
}

// All that the steps.txt in each folder of tests/ allows.
std::set<std::string> specified_choices() {
  std::set<std::string> choices;
  for (const auto& folder : std::filesystem::directory_iterator(test::source_path("tests"))) {
    std::ifstream lines(folder.path() / "steps.txt");
    for (std::string line; std::getline(lines, line);) {
      std::istringstream words(line);
      std::string spec;
      std::string number;
      words >> spec >> number;
      for (std::string choice; spec != "#" && words >> choice;) {
        choices.insert(cited(std::string(spec).append(" ").append(number), choice));
      }
    }
  }
  return choices;
}

std::string describe(const Step& step) {
  std::ostringstream text;
  text << step.section << ' ' << step.choice << ' ' << step.offset << '+' << step.length << ' '
       << step.order << ' ' << step.source << ' ' << step.bits;
  for (const auto& [key, value] : step.fields) text << ' ' << key << '=' << value;
  return text.str();
}

PMZIP_FOR_EACH_CODEC(Tracing);

TEST_P(Tracing, StepsCoverTheTextAndTheStreamAndTheDecoderRepeatsThem) {
  const std::set<std::string> specified = specified_choices();
  std::set<std::string_view> sections;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    conformance::Random random(seed);
    const Codec codec = generate_codec(info(), random);
    const Bytes text = generate_text(600, random);
    SCOPED_TRACE(codec.to_string() + ", seed " + std::to_string(seed));
    Steps written;
    Steps read;
    const Bytes stream = encode_raw(codec, text, record_in(written));
    Bytes decoded;
    decode_raw(codec, stream, text.size(), decoded, record_in(read));
    ASSERT_EQ(decoded, text);
    ASSERT_EQ(written.size(), read.size());

    // Only lanes take their steps out of the text's order.
    const bool has_lanes = codec.has("lanes") && codec.get("lanes") > 1;
    std::vector<int> times_coded(text.size());
    std::uint64_t offset = 0;
    double bits = 0;
    for (std::size_t index = 0; index < written.size(); ++index) {
      const Step& step = written[index];
      ASSERT_EQ(describe(step), describe(read[index]));
      ASSERT_TRUE(has_lanes || step.offset == offset) << describe(step) << ", not at " << offset;
      for (std::uint64_t byte = 0; byte < step.length; ++byte) ++times_coded.at(step.offset + byte);
      ASSERT_GE(step.bits, -1e-9) << describe(step);
      ASSERT_TRUE(specified.contains(cited(step.section, step.choice)))
          << describe(step) << " is not in tests/" << info().algorithm << "/steps.txt";
      offset += step.length;
      bits += step.bits;
      sections.insert(step.section);
    }
    EXPECT_EQ(times_coded, std::vector<int>(text.size(), 1));
    EXPECT_EQ((std::llround(bits) + 7) / 8, static_cast<long long>(stream.size()));
  }
  for (const std::string_view section : sections) EXPECT_TRUE(test::spec_has(section)) << section;
}

// A block fenced as "example" in a spec. Its lines are "codec CODEC", "text TEXT", one
// "step OFFSET ORDER CHOICE BITS remark" for each step, and "stream HEX...".
struct Example {
  std::string codec;
  std::string text;
  std::vector<std::string> steps;
  Bytes stream;
};

std::string step_line(const std::string& offset, const std::string& order, std::string_view choice,
                      double bits) {
  std::ostringstream line;
  line << offset << ' ' << order << ' ' << choice << ' ' << std::fixed << std::setprecision(2)
       << std::abs(bits);
  return line.str();
}

void read_line(const std::string& line, Example& example) {
  std::istringstream words(line);
  std::string keyword;
  words >> keyword >> std::ws;
  if (keyword == "codec") words >> example.codec;
  if (keyword == "text") std::getline(words, example.text);
  if (keyword == "step") {
    std::string offset;
    std::string order;
    std::string choice;
    double bits = -1;
    words >> offset >> order >> choice >> bits;
    example.steps.push_back(step_line(offset, order, choice, bits));
  }
  for (unsigned byte = 0; keyword == "stream" && words >> std::hex >> byte;) {
    example.stream.push_back(static_cast<std::uint8_t>(byte));
  }
}

std::vector<Example> examples_in(const std::string& spec) {
  std::vector<Example> examples;
  std::istringstream lines(spec);
  bool inside = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("```")) {
      inside = line == "```example";
      if (inside) examples.emplace_back();
    } else if (inside) {
      read_line(line, examples.back());
    }
  }
  return examples;
}

TEST_P(Tracing, TheSpecsWorkedExampleHolds) {
  int checked = 0;
  for (const Example& example : examples_in(test::spec_text(info().algorithm))) {
    const Codec codec = Codec::parse(example.codec);
    if (codec.name() != info().name) continue;
    Steps steps;
    EXPECT_EQ(encode_raw(codec, bytes_of(example.text), record_in(steps)), example.stream);
    std::vector<std::string> lines;
    for (const Step& step : steps) {
      const std::string order = step.order == Step::kNoOrder ? "-" : std::to_string(step.order);
      lines.push_back(step_line(std::to_string(step.offset), order, step.choice, step.bits));
    }
    EXPECT_EQ(lines, example.steps);
    ++checked;
  }
  EXPECT_GT(checked, 0);
}

}  // namespace
}  // namespace pmzip::reference
