#include "fuzz/kit/corpus.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "conformance/generators.hpp"

namespace pmzip::fuzz {
namespace {

// A file's name after a '#', and then its lines.
constexpr const char* kCorpusLines[] = {
#include "fuzz_corpus.inc"
};

Bytes bytes_of_hex(std::string_view digits) {
  Bytes bytes(digits.size() / 2);
  for (std::size_t index = 0; index < bytes.size(); ++index) {
    std::from_chars(digits.data() + 2 * index, digits.data() + 2 * index + 2, bytes[index], 16);
  }
  return bytes;
}

enum class Limits {
  usual,   // the defaults
  widest,  // no limit on the model is reached
  tiny,
};

struct Landmark {
  Limits limits;
  std::string_view recipe;
};

// Runs and repeats are the cheapest way past a size. The varied text before and after them fills
// the model, and then uses it. The most telling come first, since a short run gets no further.
constexpr auto kLandmarks = std::to_array<Landmark>({
    // Positions and distances past 1 MiB.
    {Limits::usual,
     "words(20000,first=97,values=26,reach=3000) noise(2000) run(1050000,first=32) "
     "words(30000,first=97,values=26,reach=9000) near(20000,values=20,reach=1102000) "
     "snippets(20000,reach=90) noise(2000,seed=1)"},
    // Counts, lengths and numbers of entries past 2^16.
    {Limits::widest,
     "noise(90000) words(120000,first=97,values=26,reach=90000) near(70000,values=9,reach=210000) "
     "snippets(30000,reach=40)"},
    {Limits::usual,
     "run(70000,first=97) noise(300,first=97,values=3) skewed(50000,first=97,reach=9) "
     "noise(1000)"},
    {Limits::widest,
     "words(9000,first=97,values=26,reach=900) repeat(1100000,reach=251) "
     "words(9000,first=97,values=26,reach=2000) near(20000,values=20,reach=1118000) "
     "snippets(9000,reach=900)"},
    {Limits::usual, "noise(70000) near(30000,values=4,reach=70000) snippets(20000,reach=20)"},
    {Limits::tiny,
     "words(50000,first=97,values=26,reach=900) noise(30000,values=9) snippets(30000,reach=300)"},
    {Limits::widest, "records(120000,first=97,values=20,reach=2)"},
    // A model of many MiB.
    {Limits::usual,
     "words(350000,first=97,values=26,reach=60000) noise(150000) "
     "near(150000,values=30,reach=200000)"},
    // Positions past 4 MiB.
    {Limits::usual,
     "words(9000,first=97,values=26,reach=900) run(4200000) "
     "words(20000,first=97,values=26,reach=2000) near(9000,values=20,reach=4229000)"},
    // A stream past 1 MiB.
    {Limits::usual, "noise(1100000) words(20000,first=97,values=26,reach=2000)"},
});

Codec codec_with(Limits limits, const CodecInfo& info) {
  if (limits == Limits::tiny) return conformance::tiny_codec(info);
  std::vector<std::uint64_t> values;
  for (const SettingInfo& setting : info.settings) {
    // A threshold switches a part of the model on, so raising it would try less.
    const bool is_limit = setting.max > 4096 && !setting.key.starts_with("threshold") &&
                          setting.key != "skip" && setting.key != "slide";
    values.push_back(limits == Limits::widest && is_limit ? setting.max
                                                          : Codec(info, values).get(setting.key));
  }
  return Codec(info, values);
}

}  // namespace

std::vector<Bytes> committed_corpus(std::string_view name) {
  std::vector<Bytes> inputs;
  bool is_wanted = false;
  for (const std::string_view line : kCorpusLines) {
    if (line.starts_with('#')) {
      is_wanted = line.substr(1) == name;
    } else if (is_wanted) {
      inputs.push_back(bytes_of_hex(line));
    }
  }
  return inputs;
}

std::vector<Case> landmark_cases(const Port& port) {
  std::vector<Case> cases;
  for (const Landmark& landmark : kLandmarks) {
    const Codec codec = codec_with(landmark.limits, port.info());
    cases.push_back({port.scope.adapted(codec), conformance::parse_recipe(landmark.recipe)});
  }
  return cases;
}

}  // namespace pmzip::fuzz
