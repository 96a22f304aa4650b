#include "cli/oracle/explain/explain.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <numeric>

#include "cli/oracle/explain/page.hpp"
#include "cli/oracle/support/coding.hpp"
#include "cli/oracle/support/costs.hpp"
#include "cli/oracle/support/files.hpp"
#include "cli/oracle/support/steps.hpp"
#include "common/priming.hpp"

namespace pmzip::oracle {
namespace {

using reference::Step;

constexpr std::uint64_t kLongestWindow = kMiB;
constexpr std::size_t kMostCodecs = 16;
constexpr std::size_t kProfilePoints = 100;

// The part of the text whose steps the page holds.
struct Window {
  std::uint64_t begin;
  std::uint64_t end;

  bool holds(const Step& step) const {
    return step.offset < end && (step.offset >= begin || step.offset + step.length > begin);
  }
};

// Steps in little space. Each is [offset, length, order, bits, shape, values of the fields...], and
// a shape is {choice, source, section, fields}, which many steps share.
class StepList {
 public:
  void add(const Step& step) {
    Json row(std::vector<Json>{step.offset, step.length, step.order, Json::rounded(step.bits, 3),
                               shape_of(step)});
    for (const auto& field : step.fields) row.push(field.second);
    steps_.push(std::move(row));
  }

  void move_into(Json& json) {
    json.set("shapes", std::move(shapes_));
    json.set("steps", std::move(steps_));
  }

 private:
  std::size_t shape_of(const Step& step) {
    const std::string source = charged_to(step);
    std::vector<std::string> fields;
    fields.reserve(step.fields.size());
    for (const auto& field : step.fields) fields.emplace_back(field.first);
    const auto [shape, is_new] = numbers_.try_emplace(
        fmt::format("{} {} {} {}", step.choice, source, step.section, joined(fields, " ")),
        numbers_.size());
    if (is_new) {
      shapes_.push(Json::object({{"choice", step.choice},
                                 {"source", source},
                                 {"section", step.section},
                                 {"fields", fields}}));
    }
    return shape->second;
  }

  std::map<std::string, std::size_t> numbers_;
  Json shapes_ = Json::array();
  Json steps_ = Json::array();
};

// [offset, bits per byte] for equal parts of the text, each of some dozens of bytes at least.
Json profile_of(const std::vector<float>& bits) {
  const std::size_t part = std::max<std::size_t>(bits.size() / kProfilePoints + 1, 64);
  Json points = Json::array();
  for (std::size_t begin = 0; begin < bits.size(); begin += part) {
    const std::size_t end = std::min(begin + part, bits.size());
    const double sum = std::accumulate(bits.data() + begin, bits.data() + end, 0.0);
    points.push(std::vector<Json>{begin, Json::rounded(sum / static_cast<double>(end - begin), 3)});
  }
  return points;
}

Json words_of(ByteView text, const ByteCosts& costs) {
  Json words = Json::array();
  for (const WordCost& cost : word_costs(text, costs)) {
    words.push(Json::object({{"letters", cost.letters},
                             {"words", cost.words},
                             {"mean_bits", Json::rounded(cost.mean_bits, 3)}}));
  }
  return words;
}

Json explain(const Codec& codec, const Sample& sample, ByteView text, Window window) {
  SourceCosts sources;
  ByteCosts bytes;
  StepList steps;
  const Bytes stream = write_bare(codec, sample, text, [&](const Step& step) {
    sources.add(step);
    bytes.add(step);
    if (window.holds(step)) steps.add(step);
  });
  Json json = Json::object({{"name", codec.to_short_string()},
                            {"codec", codec.to_string()},
                            {"stream_bytes", stream.size()},
                            {"bits", Json::rounded(sources.bits(), 3)},
                            {"by_source", sources.by_source()},
                            {"by_word_length", words_of(text, bytes)},
                            {"profile", profile_of(bytes.bits())}});
  steps.move_into(json);
  return json;
}

void require_sound(const ExplainOptions& options) {
  if (!options.output && !options.json) throw Trouble("explain needs -o PAGE.html, or --json");
  if (options.output == "-" && options.json) {
    throw Trouble("the page and --json cannot both go to standard output");
  }
  if (options.codecs.size() > kMostCodecs) {
    throw Trouble(fmt::format("a page holds at most {} codecs", kMostCodecs));
  }
  if (parse_size(options.length) > kLongestWindow) {
    throw Trouble("--length is at most " + format_size(kLongestWindow) +
                  "; --from chooses another part of the text");
  }
  std::error_code ignored;
  if (options.output && std::filesystem::equivalent(options.file, *options.output, ignored)) {
    throw Trouble(printable(*options.output) + " is the text itself; give the page another name");
  }
  if (options.output && options.dictionary &&
      std::filesystem::equivalent(*options.dictionary, *options.output, ignored)) {
    throw Trouble(printable(*options.output) + " is the dictionary; give the page another name");
  }
}

Window window_of(const ExplainOptions& options, std::uint64_t size) {
  const std::uint64_t begin = parse_size(options.from);
  if (begin > 0 && begin >= size) {
    throw Trouble(fmt::format("--from {} is past the text's {}", begin, counted(size, "byte")));
  }
  return {begin, std::min(begin + parse_size(options.length), size)};
}

}  // namespace

Status run_explain(const ExplainOptions& options) {
  require_sound(options);
  std::vector<Codec> codecs;
  codecs.reserve(options.codecs.size());
  for (const std::string& name : options.codecs) codecs.push_back(Codec::parse(name));
  const Sample sample = read_sample(options.dictionary, {options.file});
  for (const Codec& codec : codecs) {
    if (sample) require_primable(codec.info());
  }
  const Bytes text = read_file(options.file);
  const Window window = window_of(options, text.size());

  Json explanations = Json::array();
  for (const Codec& codec : codecs) explanations.push(explain(codec, sample, text, window));
  Json data = Json::object(
      {{"file", std::filesystem::path(options.file).filename().string()},
       {"text_bytes", text.size()},
       {"from", window.begin},
       {"text", hex(ByteView(text).subspan(window.begin, window.end - window.begin))}});
  data.set("codecs", std::move(explanations));

  if (options.output) write_file(*options.output, bytes_of(explain_page(data)));
  if (options.json) fmt::print("{}\n", data.line());
  if (options.output && window.end < text.size()) {
    complain(fmt::format("the page shows bytes {} to {} of {}; --from and --length choose others",
                         window.begin, window.end, text.size()));
  }
  return Status::agreement;
}

}  // namespace pmzip::oracle
