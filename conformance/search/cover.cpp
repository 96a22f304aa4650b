#include "conformance/search/cover.hpp"

#include <algorithm>

namespace pmzip::conformance {
namespace {

int gain_of(const Offer& offer, const std::vector<int>& demands) {
  int gain = 0;
  for (std::size_t place = 0; place < demands.size(); ++place) {
    gain += std::clamp(demands[place], 0, offer.supply[place]);
  }
  return gain;
}

void meet(std::vector<int>& demands, const Offer& offer) {
  std::ranges::transform(demands, offer.supply, demands.begin(), std::minus());
}

}  // namespace

std::vector<std::size_t> cheap_cover(const std::vector<Offer>& offers, std::vector<int> demands) {
  std::vector<std::size_t> taken;
  for (;;) {
    std::size_t best = 0;
    double best_worth = 0;
    for (std::size_t index = 0; index < offers.size(); ++index) {
      const double worth =
          gain_of(offers[index], demands) / static_cast<double>(offers[index].cost);
      if (worth <= best_worth || std::ranges::count(taken, index) > 0) continue;
      best = index;
      best_worth = worth;
    }
    if (best_worth == 0) break;
    taken.push_back(best);
    meet(demands, offers[best]);
  }

  // Later choices may have made earlier ones needless. The costliest of those go first.
  std::ranges::stable_sort(taken, {}, [&](std::size_t index) { return offers[index].cost; });
  for (auto place = taken.end(); place != taken.begin();) {
    const Offer& offer = offers[*--place];
    std::ranges::transform(demands, offer.supply, demands.begin(), std::plus());
    if (gain_of(offer, demands) == 0) {
      place = taken.erase(place);
    } else {
      meet(demands, offer);
    }
  }
  return taken;
}

}  // namespace pmzip::conformance
