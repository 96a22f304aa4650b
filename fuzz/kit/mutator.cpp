#include "fuzz/kit/mutator.hpp"

#include <algorithm>
#include <bit>

#include "conformance/cases/table.hpp"
#include "conformance/texts/mutation.hpp"
#include "fuzz/kit/corpus.hpp"

namespace pmzip::fuzz {
namespace {

using namespace conformance;

// The corpus of these first bands takes a second or two, and is handed out before anything else.
constexpr std::size_t kShortBands = 2;

// From `low` to `high`, with each number of bits as likely as another.
std::uint64_t spread_between(std::uint64_t low, std::uint64_t high, Random& random) {
  const std::uint64_t bits = random.between(std::bit_width(low | 1), std::bit_width(high | 1));
  const std::uint64_t top = std::uint64_t{1} << (bits - 1);
  return std::clamp(top + random.below(top), low, high);
}

// Adds `extra` bytes: to a piece, as a new piece, or by going through the pieces again.
Recipe stretched(Recipe recipe, std::uint32_t extra, Random& random) {
  if (recipe.size() >= kMaxPieces) recipe.resize(kMaxPieces - 1);
  const auto place = recipe.begin() + static_cast<std::ptrdiff_t>(random.below(recipe.size() + 1));
  const std::uint64_t way = random.below(4);
  if (way == 0) {
    const auto size = static_cast<std::uint32_t>(size_of(recipe) + extra);
    return resized(std::move(recipe), size);
  }
  if (way == 1 && place != recipe.end() && place->kind != PieceKind::literal) {
    place->size += extra;
    return recipe;
  }
  Piece piece = generate_recipe(extra, random).front();
  if (piece.kind == PieceKind::literal) piece.kind = PieceKind::run;
  piece.size = extra;
  recipe.insert(place, tidied(std::move(piece)));
  return recipe;
}

// The limits that suit a short text would keep a long one's model small.
Codec loosened(const Codec& codec, Random& random) {
  std::vector<std::uint64_t> values;
  for (const SettingInfo& setting : codec.info().settings) {
    const std::array choices{codec.values()[values.size()], setting.default_value,
                             spread_between(setting.tiny_max, setting.max, random)};
    values.push_back(setting.tiny_max == setting.max ? choices[0] : choices[random.below(3)]);
  }
  return Codec(codec.info(), values);
}

// A short text cannot tell much memory from 1 MiB.
Codec with_little_memory(const Codec& codec) { return with_memory_at_most(codec, kMiB); }

void alter_stream(Case& fuzzed, std::uint32_t longest, Random& random) {
  const std::uint64_t change = random.below(12);
  if (change < 6) {
    fuzzed.damage.mutate(random);
  } else if (change == 6) {
    fuzzed = {fuzzed.codec, fuzzed.recipe, fuzzed.variant};
  } else if (change == 7) {
    fuzzed.is_arbitrary = !fuzzed.is_arbitrary;
  } else if (change == 8) {
    fuzzed.told_size = static_cast<std::uint32_t>(spread_between(1, longest, random) - 1);
  } else if (change == 9) {
    const std::uint64_t size = fuzzed.told_size.value_or(size_of(fuzzed.recipe)) + random.below(5);
    fuzzed.told_size = static_cast<std::uint32_t>(size - std::min<std::uint64_t>(size, 2));
  } else {
    fuzzed.is_mended = !fuzzed.is_mended;
  }
}

void cut_to(Case& fuzzed, std::uint32_t longest) {
  if (size_of(fuzzed.recipe) > longest) fuzzed.recipe = resized(std::move(fuzzed.recipe), longest);
  if (fuzzed.told_size > longest) fuzzed.told_size.reset();
}

}  // namespace

Mutator::Mutator(const Port& port, const Schedule& schedule) : port_(port), schedule_(schedule) {
  std::vector<Case> cases = landmark_cases(port);
  for (const Bytes& input : committed_corpus(port.corpus_name())) {
    cases.push_back(read_case(port, input));
  }
  // The oracle's cases go on after a rule has fired, until a slip in it would show.
  for (RuleCase& each : rule_cases(port.info())) {
    cases.push_back({port.scope.adapted(each.codec), std::move(each.recipe)});
  }
  std::erase_if(cases, [&](const Case& each) { return each.length() > port.longest_text; });
  for (Case& each : cases) {
    const std::size_t band = Schedule::band_of(each.length());
    if (band < kShortBands) each.codec = port.scope.adapted(with_little_memory(each.codec));
    waiting_[band].push_back(std::move(each));
  }
}

Case Mutator::next(Case offered, Random& random) {
  std::size_t band = 0;
  while (band < kShortBands && waiting_[band].empty()) ++band;
  if (band == kShortBands) band = schedule_.next_band(Schedule::band_of(offered.length()));
  if (!waiting_[band].empty()) {
    Case known = std::move(waiting_[band].front());
    waiting_[band].pop_front();
    return known;
  }

  const std::uint64_t shortest = band == 0 ? 1 : Schedule::kBands[band - 1].longest + 1;
  const auto longest =
      static_cast<std::uint32_t>(std::min(Schedule::kBands[band].longest, port_.longest_text));
  if (random.below(8) == 0) partner_ = offered.recipe;
  cut_to(offered, longest);
  do {
    change(offered, longest, random);
  } while (random.below(3) == 0);
  if (const std::uint64_t size = size_of(offered.recipe); band > 0 && size < shortest) {
    const std::uint64_t extra = spread_between(shortest, longest, random) - size;
    offered.recipe =
        stretched(std::move(offered.recipe), static_cast<std::uint32_t>(extra), random);
    if (band >= kShortBands || random.below(2) == 0) {
      offered.codec = port_.scope.adapted(loosened(offered.codec, random));
    }
  }
  if (band < kShortBands && random.below(32) != 0) {
    offered.codec = port_.scope.adapted(with_little_memory(offered.codec));
  }
  cut_to(offered, longest);
  return offered;
}

Case Mutator::next_simpler(Case offered, Random& random) const {
  const auto longest = static_cast<std::uint32_t>(std::max<std::uint64_t>(offered.length(), 1));
  // The fuzzer wants fewer bytes, and a shorter text does not always have them.
  if (!offered.recipe.empty() && random.below(2) == 0) {
    const auto place = static_cast<std::ptrdiff_t>(random.below(offered.recipe.size()));
    offered.recipe.erase(offered.recipe.begin() + place);
  } else {
    change(offered, longest, random);
  }
  cut_to(offered, longest);
  return offered;
}

void Mutator::change(Case& fuzzed, std::uint32_t longest, Random& random) const {
  const std::uint64_t change = random.below(port_.takes_bad_streams() ? 24 : 16);
  if (change < 9) {
    fuzzed.recipe = mutated(std::move(fuzzed.recipe), longest, random);
  } else if (change == 9) {
    fuzzed.recipe = crossed(fuzzed.recipe, partner_, longest, random);
  } else if (change == 10 && size_of(fuzzed.recipe) <= kMaxLiteralSize) {
    // So that single bytes can change.
    fuzzed.recipe = mutated(literal_recipe(text_of(fuzzed.recipe)), longest, random);
  } else if (change < 15) {
    change_settings(fuzzed, random);
  } else if (change == 15) {
    fuzzed.variant = static_cast<std::uint8_t>(random.next());
  } else {
    alter_stream(fuzzed, longest, random);
  }
}

void Mutator::change_settings(Case& fuzzed, Random& random) const {
  fuzzed.codec = random.below(8) == 0 ? port_.scope.generate_codec(random)
                                      : port_.scope.adapted(mutated(fuzzed.codec, random));
}

}  // namespace pmzip::fuzz
