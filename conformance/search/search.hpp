#pragma once

#include <array>
#include <memory>
#include <vector>

#include "conformance/cases/table.hpp"

namespace pmzip::conformance {

// Looks for short texts that try each rule well. For each rule and depth it keeps the cheapest
// case so far, and makes new cases by changing those, most often the ones that are hard to find.
class Search {
 public:
  // No text is longer than `max_size`.
  Search(Scope scope, std::uint32_t max_size, std::uint64_t seed);

  void offer(const Codec& codec, const Recipe& recipe);
  // Stops once the reference has encoded about that many more bytes.
  void explore(std::uint64_t bytes);

  // As few of the cases as try each rule as well as all do, and in several ways where that is
  // cheap. The cases in `given` are tried anyway, so what they achieve needs no other.
  std::vector<RuleCase> best_cases(const std::vector<RuleCase>& given) const;
  // Those that an encoder should be able to reach.
  reference::Rules unreached() const;

 private:
  struct Find {
    Codec codec;
    Recipe recipe;
    std::uint64_t cost;
    std::vector<Depth> depths;
    // By rule, the size of text that it takes.
    std::vector<std::uint64_t> sizes;
  };
  using FindPointer = std::shared_ptr<const Find>;
  static constexpr std::size_t kDepths = static_cast<std::size_t>(Depth::constantly) + 1;

  Find evaluate(const Codec& codec, const Recipe& recipe) const;
  // Gives the size of text that the rules take for which the case is now the cheapest.
  std::uint64_t keep_if_cheapest(const Codec& codec, const Recipe& recipe);
  FindPointer choose_parent();
  void try_child_of(const Find& parent);
  std::vector<FindPointer> finds() const;
  std::vector<int> needs() const;

  Scope scope_;
  reference::Rules rules_;
  std::uint32_t max_size_;
  Random random_;
  std::uint64_t spent_ = 0;
  // By rule and depth, the cheapest that goes at least that deep.
  std::vector<std::array<FindPointer, kDepths>> cheapest_;
  // By rule, how many of the cases tried have reached it.
  std::vector<std::uint64_t> reached_by_;
};

}  // namespace pmzip::conformance
