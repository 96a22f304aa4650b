#include "conformance/search/search.hpp"

#include <algorithm>

#include "conformance/cases/general_texts.hpp"
#include "conformance/search/cover.hpp"
#include "conformance/texts/mutation.hpp"

namespace pmzip::conformance {
namespace {

// Starting a program, or the reference's model, costs about as much as coding this many bytes.
constexpr std::uint64_t kCostOfARun = 400;
// Once a rule is reached: the most that it is worth to try it as is due, more often than that, and
// in several cases.
constexpr std::uint64_t kWorthWhatIsDue = 250 * kKiB;
constexpr std::uint64_t kWorthMoreDepth = 40 * kKiB;
constexpr std::uint64_t kWorthMoreCases = 12 * kKiB;

}  // namespace

Search::Search(Scope scope, std::uint32_t max_size, std::uint64_t seed)
    : scope_(std::move(scope)),
      rules_(scope_.rules()),
      max_size_(max_size),
      random_(seed),
      cheapest_(rules_.size()),
      reached_by_(rules_.size()) {}

Search::Find Search::evaluate(const Codec& codec, const Recipe& recipe) const {
  const EncodedText encoded(scope_, codec, text_of(recipe));
  // Some settings make a byte far more work than others, and a long recipe costs its readers.
  std::uint64_t firings = 0;
  for (const RuleTally::Entry& entry : encoded.profile.entries()) firings += entry.count;
  Find find{codec, recipe,
            kCostOfARun + std::max<std::uint64_t>(encoded.text.size(), firings / 20) +
                2 * to_string(recipe).size()};
  for (std::size_t place = 0; place < rules_.size(); ++place) {
    find.depths.push_back(encoded.profile.depth(place));
    const std::uint64_t offset = encoded.profile.repeated_by(place);
    find.sizes.push_back(offset + Profile::tail_of(offset + offset / 4) + 100);
  }
  return find;
}

void Search::offer(const Codec& codec, const Recipe& recipe) {
  const std::uint64_t size = size_of(recipe);
  if (size > max_size_) return;
  const std::uint64_t needed = keep_if_cheapest(codec, recipe);
  // Few changes of a long case can be afforded, so it is fitted to its rules at once.
  if (size > kWorthMoreCases && needed > 0 && (needed > size || needed < size - size / 10)) {
    keep_if_cheapest(codec, resized(recipe, static_cast<std::uint32_t>(needed)));
  }
}

std::uint64_t Search::keep_if_cheapest(const Codec& codec, const Recipe& recipe) {
  std::uint64_t needed = 0;
  const auto find = std::make_shared<const Find>(evaluate(scope_.adapted(codec), recipe));
  spent_ += find->cost;
  for (std::size_t place = 0; place < rules_.size(); ++place) {
    const auto depth = static_cast<std::size_t>(find->depths[place]);
    if (depth > 0) ++reached_by_[place];
    for (std::size_t level = 1; level <= depth; ++level) {
      FindPointer& cheapest = cheapest_[place][level];
      if (cheapest && find->cost > cheapest->cost) continue;
      cheapest = find;
      needed = std::max(needed, find->sizes[place]);
    }
  }
  return needed;
}

// The rarest of a few rules, and mostly its deepest case.
Search::FindPointer Search::choose_parent() {
  std::size_t place = random_.below(rules_.size());
  for (std::uint64_t rivals = random_.below(24); rivals > 0; --rivals) {
    const std::size_t rival = random_.below(rules_.size());
    if (reached_by_[rival] > 0 && reached_by_[rival] < reached_by_[place]) place = rival;
  }
  for (std::size_t level = kDepths - 1 - random_.low(kDepths - 1); level > 0; --level) {
    if (cheapest_[place][level]) return cheapest_[place][level];
  }
  return nullptr;
}

void Search::try_child_of(const Find& parent) {
  const auto size = static_cast<std::uint32_t>(size_of(parent.recipe));
  const std::uint32_t room = std::min(max_size_, 2 * size + (random_.below(8) == 0 ? 8000 : 500));
  Codec codec = parent.codec;
  Recipe recipe = parent.recipe;
  // Some rules need only more of the same.
  if (random_.below(300) == 0) {
    const double most = static_cast<double>(max_size_) / (size + 1);
    const double factor = std::min(most, static_cast<double>(2 << random_.below(10)));
    offer(random_.below(2) == 0 ? codec : scope_.base(), scaled(std::move(recipe), factor));
    return;
  }
  for (std::uint64_t changes = 1 + random_.low(4); changes > 0; --changes) {
    const std::uint64_t change = random_.below(10);
    const FindPointer other = change == 0 ? choose_parent() : nullptr;
    if (other) {
      recipe = crossed(recipe, other->recipe, room, random_);
    } else if (change < 3) {
      codec = mutated(codec, random_);
    } else {
      recipe = mutated(std::move(recipe), room, random_);
    }
  }
  offer(codec, recipe);
}

void Search::explore(std::uint64_t bytes) {
  // Costly parents take their turns less often, so that they do not use up all the work.
  const std::uint64_t fair_cost = std::max<std::uint64_t>(2000, bytes / 2000);
  for (const std::uint64_t end = spent_ + bytes; spent_ < end && !rules_.empty();) {
    const FindPointer parent = random_.below(8) == 0 ? nullptr : choose_parent();
    if (!parent) {
      const bool is_long = random_.below(16) == 0;
      const Codec codec = is_long ? scope_.middling_codec(random_) : scope_.generate_codec(random_);
      const std::uint32_t room = is_long ? max_size_ / 8 : 2000;
      offer(codec, generate_recipe(room, random_));
    } else if (random_.below(parent->cost) < fair_cost) {
      try_child_of(*parent);
    }
  }
}

std::vector<Search::FindPointer> Search::finds() const {
  std::vector<FindPointer> all;
  for (const auto& by_depth : cheapest_) {
    for (const FindPointer& find : by_depth) {
      if (find && std::ranges::count(all, find) == 0) all.push_back(find);
    }
  }
  return all;
}

// By rule, the depth that some one case must have.
std::vector<int> Search::needs() const {
  std::vector<int> depths(rules_.size());
  for (std::size_t place = 0; place < rules_.size(); ++place) {
    std::uint64_t due_cost = 0;
    for (std::size_t level = 1; level < kDepths; ++level) {
      const FindPointer& find = cheapest_[place][level];
      if (!find) break;
      const Depth least = is_model_event(*rules_[place]) ? Depth::repeated : Depth::followed;
      const bool is_due =
          level == 1 || (static_cast<Depth>(level) <= least && find->cost <= kWorthWhatIsDue);
      if (is_due) due_cost = find->cost;
      if (is_due || find->cost <= std::max(kWorthMoreDepth, 2 * due_cost)) {
        depths[place] = static_cast<int>(level);
      }
    }
  }
  return depths;
}

std::vector<RuleCase> Search::best_cases(const std::vector<RuleCase>& given) const {
  // Each rule makes two demands: for one deep case, and for three that are nearly as deep.
  const std::vector<int> deepest = needs();
  const std::size_t count = rules_.size();
  std::vector<int> demands(2 * count);
  for (std::size_t place = 0; place < count; ++place) {
    if (deepest[place] == 0) continue;
    demands[place] = 1;
    demands[count + place] = cheapest_[place][deepest[place]]->cost <= kWorthMoreCases ? 3 : 0;
  }
  const auto supply_of = [&](const Find& find) {
    std::vector<int> supply(2 * count);
    for (std::size_t place = 0; place < count; ++place) {
      const int depth = static_cast<int>(find.depths[place]);
      supply[place] = depth >= deepest[place] ? 1 : 0;
      supply[count + place] = depth >= std::clamp(deepest[place] - 1, 1, 3) ? 1 : 0;
    }
    return supply;
  };
  for (const RuleCase& one : given) {
    // A case for another scope is not tried in this one.
    if (!one.within.empty() || !scope_.allows(one.codec)) continue;
    std::ranges::transform(demands, supply_of(evaluate(one.codec, one.recipe)), demands.begin(),
                           std::minus());
    // Whoever wrote the case saw to it that a slip in its rules shows.
    for (std::size_t place = 0; place < count; ++place) {
      if (std::ranges::count(one.rules, rules_[place]->name) > 0) demands[place] = 0;
    }
  }

  const std::vector<FindPointer> all = finds();
  std::vector<Offer> offers;
  offers.reserve(all.size());
  for (const FindPointer& find : all) offers.push_back({find->cost, supply_of(*find)});
  std::vector<RuleCase> cases;
  std::vector<bool> is_listed(count);
  for (const std::size_t index : cheap_cover(offers, demands)) {
    const Find& find = *all[index];
    RuleCase one{find.codec, find.recipe, hash_of(text_of(find.recipe))};
    for (std::size_t place = 0; place < count; ++place) {
      if (demands[place] <= 0 || offers[index].supply[place] == 0 || is_listed[place]) continue;
      is_listed[place] = true;
      one.rules.emplace_back(rules_[place]->name);
    }
    cases.push_back(std::move(one));
  }
  return cases;
}

reference::Rules Search::unreached() const {
  reference::Rules missed;
  for (std::size_t place = 0; place < rules_.size(); ++place) {
    const reference::Rule& rule = *rules_[place];
    const bool for_encoder =
        rule.side != reference::RuleSide::decoder && rule.kind != reference::RuleKind::rejection;
    if (reached_by_[place] == 0 && for_encoder && scope_.can_reach(rule)) missed.push_back(&rule);
  }
  return missed;
}

}  // namespace pmzip::conformance
