#pragma once

#include <vector>

#include "cli/oracle/check/settings.hpp"

namespace pmzip::oracle {

// Trials of the rules of the pmz frame that its vectors reach with only one codec, or not at all.
// Each has its origin.
std::vector<Trial> frame_trials(Role role, const TriedSettings& settings);

// A frame stores a block that does not shrink, and then no rule of the codec shows. So a text that
// costs `cost` bytes gets a run after it to make up for that, unless it would pass `max_size`.
Bytes worth_coding(Bytes text, std::size_t cost, std::uint64_t max_size);

}  // namespace pmzip::oracle
