#pragma once

#include <cstdint>
#include <vector>

namespace pmzip::conformance {

struct Offer {
  std::uint64_t cost;
  // How much it meets of each demand.
  std::vector<int> supply;
};

// The indices of a cheap set of offers that meets the demands as far as all of them do, in
// ascending order of cost. None of them can be spared.
std::vector<std::size_t> cheap_cover(const std::vector<Offer>& offers, std::vector<int> demands);

}  // namespace pmzip::conformance
