#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "pmzip/codec.hpp"

namespace pmzip::conformance {

// SplitMix64. The standard distributions differ between libraries, and a seed must mean the same
// input everywhere.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  std::uint64_t next();
  std::uint64_t below(std::uint64_t bound) { return next() % bound; }
  std::uint64_t between(std::uint64_t min, std::uint64_t max) { return min + below(max - min + 1); }
  // Below `bound`, and the lower the likelier.
  std::uint64_t low(std::uint64_t bound) { return below(between(1, bound)); }

 private:
  std::uint64_t state_;
};

enum class TextKind {
  prose,        // words from a small skewed vocabulary, with capitals and punctuation
  repetitive,   // runs, and copies of earlier pieces with small changes
  few_letters,  // noise over two to four byte values, rich in ties
  random,
};

inline constexpr std::array kTextKinds{TextKind::prose, TextKind::repetitive, TextKind::few_letters,
                                       TextKind::random};

Bytes generate_text(TextKind kind, std::size_t size, Random& random);
// Of any kind, and of any size up to `max_size`.
Bytes generate_text(std::size_t max_size, Random& random);

// Mostly with limits so low that short texts reach them.
Codec generate_codec(const CodecInfo& info, Random& random);
// With every limit low, and the other settings at their defaults.
Codec tiny_codec(const CodecInfo& info);

// Cuts, extends, or changes a few bits or bytes.
Bytes damage(Bytes stream, Random& random);

}  // namespace pmzip::conformance
