#pragma once

#include <string_view>
#include <vector>

#include "fuzz/kit/case.hpp"

namespace pmzip::fuzz {

// What libFuzzer's -max_len must be for no input of the corpus to be cut.
inline constexpr std::size_t kLargestInput = 64 * kKiB;

// The inputs of fuzz/corpus/NAME.hex, which is compiled in. The cheapest come first.
std::vector<Bytes> committed_corpus(std::string_view name);

// Long texts that coverage would not keep, as they reach no new line: they pass the sizes at which
// a narrow integer wraps, or at which an implementation changes its method.
std::vector<Case> landmark_cases(const Port& port);

}  // namespace pmzip::fuzz
