// The program behind ci/find-cases: pmzip-find-cases TABLE_DIRECTORY MEGABYTES SEED [CODEC]...

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <sstream>

#include "common/text.hpp"
#include "conformance/cases/general_texts.hpp"
#include "conformance/search/search.hpp"
#include "conformance/vectors.hpp"

namespace pmzip::conformance {
namespace {

constexpr std::uint32_t kLongestCase = 1'600'000;

struct Target {
  // As `RuleCase::within`.
  std::string name;
  Scope scope;
  // Its share of the work, in quarters.
  std::uint64_t quarters;
};

// The ways in which implementations are most often tried.
std::vector<Target> targets_of(const CodecInfo& info) {
  const Codec usual(info);
  std::vector<Target> targets{{"", Scope(Format::raw, usual), 4}};
  if (info.name == "ppmii") {
    targets.push_back({"zip98", Scope(Format::zip98, usual), 16});
  }
  if (info.name == "ppmdh") {
    targets.push_back({"7z", Scope(Format::raw, usual), 4});
    targets.back().scope.narrow("memory", 64 * kKiB, kGiB);
    targets.back().scope.narrow("order", 2, 32);
    targets.back().scope.narrow("coder", usual.get("coder"), usual.get("coder"));
  }
  targets.push_back({"defaults", Scope(Format::raw, usual), 1});
  for (std::size_t index = 0; index < info.settings.size(); ++index) {
    targets.back().scope.fix(index);
  }
  return targets;
}

void offer_starts(Search& search, const Scope& scope, const std::vector<RuleCase>& table) {
  for (const RuleCase& one : table) {
    // A long case is long for the sake of its settings.
    const bool is_short = size_of(one.recipe) < 20'000;
    if (is_short || scope.allows(one.codec)) search.offer(one.codec, one.recipe);
  }
  for (const Vector& vector : codec_vectors(scope.base().info())) {
    if (vector.canonical && vector.text.size() <= 2 * kMaxLiteralSize) {
      search.offer(vector.codec, literal_recipe(vector.text));
    }
  }
  Random random(0);
  for (std::uint8_t seed = 0; seed < 4; ++seed) {
    search.offer(scope.generate_codec(random), mixed_recipe(9000, seed));
    search.offer(scope.generate_codec(random), filling_recipe(7000, seed));
  }
  search.offer(scope.base(), mixed_recipe(90'000));
  search.offer(scope.base(), filling_recipe(300'000));
}

void improve_table(const CodecInfo& info, const std::filesystem::path& path, std::uint64_t bytes,
                   std::uint64_t seed) {
  std::ostringstream file;
  file << std::ifstream(path).rdbuf();
  const std::vector<RuleCase> old_table = parse_cases(file.str());
  std::vector<RuleCase> table;
  for (RuleCase one : old_table) {
    one.hash = hash_of(text_of(one.recipe));
    if (!one.purpose.empty() || bytes == 0) table.push_back(std::move(one));
  }
  for (const Target& target : bytes == 0 ? std::vector<Target>() : targets_of(info)) {
    Search search(target.scope, kLongestCase, seed);
    offer_starts(search, target.scope, old_table);
    search.explore(bytes * target.quarters / 4);
    std::uint64_t size = 0;
    std::vector<RuleCase> cases = search.best_cases(table);
    for (RuleCase& one : cases) {
      one.within = target.name;
      size += size_of(one.recipe);
    }
    table.insert(table.end(), cases.begin(), cases.end());
    std::cout << info.name << (target.name.empty() ? "" : " in ") << target.name << ": "
              << cases.size() << " cases of " << size << " bytes in all. Unreached:";
    for (const reference::Rule* rule : search.unreached()) std::cout << ' ' << rule->name;
    std::cout << '\n' << std::flush;
  }
  // A short case reaches few rules that no case before it did, which narrows down a failure.
  std::ranges::stable_sort(table, {}, [](const RuleCase& one) { return size_of(one.recipe); });
  if (!(std::ofstream(path) << format_cases(table) << std::flush)) {
    throw std::runtime_error("cannot write " + path.string());
  }
}

void find_cases(const std::vector<std::string>& words) {
  const auto megabytes = words.size() >= 3 ? parse_digits(words[1]) : std::nullopt;
  const auto seed = words.size() >= 3 ? parse_digits(words[2]) : std::nullopt;
  if (!megabytes || !seed) throw std::runtime_error("the work and the seed are whole numbers");
  std::vector<const CodecInfo*> chosen;
  for (const std::string& name : std::span(words).subspan(3)) {
    chosen.push_back(&Codec::parse(name).info());
  }
  for (const CodecInfo& info : codecs()) {
    if (!chosen.empty() && std::ranges::count(chosen, &info) == 0) continue;
    improve_table(info, std::filesystem::path(words[0]) / (std::string(info.name) + ".txt"),
                  *megabytes * 1'000'000, *seed);
  }
}

}  // namespace
}  // namespace pmzip::conformance

int main(int argc, char** argv) {
  try {
    pmzip::conformance::find_cases({argv + 1, argv + argc});
    return 0;
  } catch (const std::exception& error) {
    std::cerr << "find-cases: " << error.what() << '\n';
    return 2;
  }
}
