#pragma once

// Streams of `phrase` with choices that its encoder would not make.

#include <string_view>
#include <vector>

#include "conformance/generators.hpp"
#include "reference/phrase/author.hpp"

namespace pmzip::conformance::phrase {

struct Written {
  Bytes stream;
  Bytes text;
};

// The literals and the matches, each in the order of coding; "-" and no match once they run out.
// If a decoder must reject one, the stream ends with it.
Written scripted(const Codec& codec, std::size_t size, std::string_view literals,
                 std::vector<reference::phrase::Naming> matches);

// Any valid match is as likely as the longest.
Written with_random_choices(const Codec& codec, std::size_t size, Random& random);

}  // namespace pmzip::conformance::phrase
