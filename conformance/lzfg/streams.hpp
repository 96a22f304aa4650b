#pragma once

#include <cstddef>

#include "conformance/generators.hpp"
#include "pmzip/codec.hpp"

namespace pmzip::conformance {

struct LzfgStream {
  Bytes stream;
  Bytes text;
};

// A valid stream of `lzfg` or `lzfg-pm` whose phrases are places picked at random, and so far from
// greedy (spec/lzfg.md §7). Random bits would soon be rejected; this goes on for `size` bytes.
LzfgStream generate_lzfg_stream(const Codec& codec, std::size_t size, Random& random);

}  // namespace pmzip::conformance
