#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "conformance/generators.hpp"

// Samples that try spec/priming.md, and texts that show what a model has made of them.
namespace pmzip::conformance {

struct CraftedSample {
  std::string_view purpose;
  Bytes bytes;
};

// Each case of §1, and each side of its boundaries.
std::vector<CraftedSample> crafted_samples();
// Of any kind, and mostly with an unfinished last line.
Bytes generate_sample(std::size_t max_size, Random& random);

// Replaces about half of the text with pieces of the sample.
Bytes echoing(Bytes text, ByteView sample, Random& random);
// A text of about `size` bytes whose message depends on both ends of the sample, and on much else.
Bytes probe_of(ByteView sample, std::size_t size);

// §3: a length at which the start of `line` is a primer that fits `ppmii`'s memory, and would be
// too long with one byte more. There is none if all of it fits. `line` has no line feed.
std::optional<std::size_t> longest_primer(const Codec& codec, ByteView line);

}  // namespace pmzip::conformance
