// pmzip-fuzz-minimise FOUND CORPUS TARGET...: rewrites CORPUS/NAME.hex for each of the targets'
// corpora. It keeps the cheapest inputs that between them reach all that is reached by the
// committed corpus, the seeds, the vectors, the oracle's rule cases, and the files in
// FOUND/TARGET/.

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <map>
#include <set>

#include "conformance/cases/table.hpp"
#include "conformance/vectors.hpp"
#include "fuzz/kit/corpus.hpp"
#include "fuzz/kit/schedule.hpp"
#include "fuzz/targets/targets.hpp"

// The counters that -fsanitize=fuzzer-no-link puts on the code's edges.
// NOLINTBEGIN(clang-diagnostic-reserved-identifier)
extern "C" __attribute__((weak)) std::uint8_t __start___sancov_cntrs[], __stop___sancov_cntrs[];
// NOLINTEND(clang-diagnostic-reserved-identifier)

namespace pmzip::fuzz {
namespace {

namespace fs = std::filesystem;

using Features = std::vector<std::size_t>;

// Past this length an input is kept only for a rule, since the tests replay them all.
constexpr std::uint64_t kLongestForAnEdge = 4 * kKiB;

std::array<std::uint8_t, 1024> rule_counts;

std::vector<Case> vector_cases(const Port& port) {
  using namespace conformance;
  std::vector<Case> cases;
  for (const Vector& vector : codec_vectors(port.info())) {
    if (vector.format != port.scope.format()) continue;
    cases.push_back({vector.codec, literal_recipe(vector.text)});
    cases.push_back({.codec = vector.codec,
                     .recipe = literal_recipe(vector.stream),
                     .is_arbitrary = true,
                     .told_size = static_cast<std::uint32_t>(vector.size)});
  }
  return cases;
}

class Minimiser {
 public:
  void add_target(const Target& target, const fs::path& found) {
    const Runner& runner = runners_.emplace_back(target, rule_counts);
    for (const Bytes& input : committed_corpus(runner.corpus_name())) offer(input);
    if (const auto& port = runner.port()) {
      for (const Case& each : vector_cases(*port)) offer(to_bytes(each));
      for (const conformance::RuleCase& each : conformance::rule_cases(port->info())) {
        if (!port->scope.allows(each.codec)) continue;
        offer(to_bytes(Case{each.codec, each.recipe}), each.rules);
      }
    } else {
      for (const Bytes& seed : target.seeds()) offer(seed);
    }
    if (!fs::exists(found / target.name)) return;
    for (const auto& entry : fs::directory_iterator(found / target.name)) {
      std::ifstream file(entry.path(), std::ios::binary);
      offer(Bytes(std::istreambuf_iterator<char>(file), {}));
    }
  }

  // The cheapest first.
  std::vector<Bytes> minimised() {
    std::vector<std::pair<Bytes, Features>> kept;
    std::map<std::size_t, int> holders;
    for (const auto& [priced, purpose] : candidates_) {
      const Bytes& input = priced.second;
      if (is_needless(input, purpose)) continue;
      Features features = features_of(input);
      if (std::ranges::all_of(features, [&](auto each) { return holders.contains(each); }))
        continue;
      for (const std::size_t feature : features) ++holders[feature];
      kept.emplace_back(input, std::move(features));
    }
    // A later input may hold all that an earlier one was kept for.
    std::vector<Bytes> needed;
    for (const auto& [input, features] : kept) {
      if (std::ranges::any_of(features, [&](auto each) { return holders[each] == 1; })) {
        needed.push_back(input);
      } else {
        for (const std::size_t feature : features) --holders[feature];
      }
    }
    return needed;
  }

 private:
  void offer(Bytes input, std::vector<std::string> purpose = {}) {
    const Runner& runner = runners_.front();
    if (const auto& port = runner.port()) input = to_bytes(read_case(*port, input));
    if (input.empty() || input.size() > (runner.port() ? kLargestInput : kLargestByteInput)) return;
    // A byte of the file weighs as much as four of text.
    const std::uint64_t cost = runner.length_of(input) + 4 * input.size();
    candidates_.emplace(std::pair(cost, std::move(input)), std::move(purpose));
  }

  bool has_reached(std::string_view name) const {
    return std::ranges::any_of(runners_, [&](const Runner& runner) {
      const reference::Rules& rules = runner.coverage().rules();
      const auto rule = std::ranges::find(rules, name, &reference::Rule::name);
      return rule == rules.end() || runner.coverage().passing_runs_with(rule - rules.begin()) != 0;
    });
  }

  // Spares running a long text that is there for rules which shorter ones have reached.
  bool is_needless(ByteView input, const std::vector<std::string>& purpose) const {
    return runners_.front().length_of(input) > kLongestForAnEdge && !purpose.empty() &&
           std::ranges::all_of(purpose, [&](const std::string& name) { return has_reached(name); });
  }

  // A feature is an edge or a rule, and for a short text also roughly its count.
  Features features_of(ByteView input) {
    const std::span edges(__start___sancov_cntrs, __stop___sancov_cntrs);
    if (edges.empty()) throw std::runtime_error("this is not a fuzz build");
    const std::uint64_t length = runners_.front().length_of(input);
    const bool counts = runners_.front().fuzzes_a_model() && Schedule::band_of(length) == 0;
    Features features;
    const auto collect = [&](std::span<const std::uint8_t> counters, std::size_t first) {
      for (std::size_t index = 0; index < counters.size(); ++index) {
        if (counters[index] == 0) continue;
        features.push_back(first + 3 * index);
        if (counts && counters[index] >= 4) features.push_back(first + 3 * index + 1);
        if (counts && counters[index] >= 32) features.push_back(first + 3 * index + 2);
      }
    };
    std::ranges::fill(edges, 0);
    rule_counts.fill(0);
    for (Runner& runner : runners_) {
      if (runner.is_worth_replaying(input)) runner.run(input);
    }
    collect(rule_counts, 0);
    if (length <= kLongestForAnEdge) collect(edges, 3 * rule_counts.size());
    return features;
  }

  std::vector<Runner> runners_;
  // Each input after its cost, with the rules that it is there for, if those are known.
  std::map<std::pair<std::uint64_t, Bytes>, std::vector<std::string>> candidates_;
};

void write_corpus(const fs::path& path, const std::vector<Bytes>& inputs) {
  std::ofstream file(path);
  file.exceptions(std::ios::failbit | std::ios::badbit);
  file << std::hex;
  for (const Bytes& input : inputs) {
    for (const unsigned byte : input) file << byte / 16 << byte % 16;
    file << '\n';
  }
  file.flush();
  std::cout << path.string() << ": " << inputs.size() << " inputs" << std::endl;
}

void minimise(const fs::path& found, const fs::path& corpus, std::span<char*> names) {
  std::set<std::string> wanted;
  for (const Target& target : targets()) {
    if (std::ranges::count(names, target.name) != 0) wanted.insert(Runner(target).corpus_name());
  }
  for (const std::string& name : wanted) {
    Minimiser minimiser;
    for (const Target& target : targets()) {
      if (Runner(target).corpus_name() == name) minimiser.add_target(target, found);
    }
    write_corpus(corpus / (name + ".hex"), minimiser.minimised());
  }
}

}  // namespace
}  // namespace pmzip::fuzz

int main(int argc, char** argv) try {
  if (argc < 4) throw std::invalid_argument("usage: pmzip-fuzz-minimise FOUND CORPUS TARGET...");
  pmzip::fuzz::minimise(argv[1], argv[2], std::span(argv, argc).subspan(3));
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
