#pragma once

// Texts that drive blend's weights and cells to the ends of their ranges. Ordinary data takes
// hundreds of kilobytes to get there, if it ever does, because the model learns whatever pushes it.
// These are made by answering the model's questions while looking at what it has learnt.

#include <cstddef>
#include <cstdint>

#include "pmzip/codec.hpp"

namespace pmzip::conformance {

// One voter is proved right in some situations and wrong in others. Its cell cannot tell them
// apart, so the rows of weights that can are pulled in opposite directions.
struct Steering {
  enum class Lesson { wrong_at_rank_0, wrong_after_a };

  Lesson lesson;
  std::size_t voter;
  // The least magnitude of the voter's input that counts as an opinion.
  int least_input;
  // A byte that has to be spelled is one of this many letters.
  std::uint64_t letters;
};

Bytes steered_text(const Codec& codec, std::size_t size, const Steering& steering);

}  // namespace pmzip::conformance
