#pragma once

#include <span>
#include <string>

#include "fuzz/kit/case.hpp"
#include "fuzz/kit/reference_coder.hpp"

namespace pmzip::fuzz {

// One call of a port's encoder or decoder, and what the reference expects of it.
struct Trial {
  const Case& fuzzed;
  const ReferenceCoder& reference;
  bool is_encoding;
  ByteView input;
  // As for `ReferenceCoder::read`.
  std::uint64_t size;
  // For an encoder, `text` holds the stream.
  const Reading& expected;
};

// Lines that give the settings and the input.
std::string describe(const Trial& trial);

// Says how `answer` is wrong, at which of the reference's steps, and which of the rules before it
// are rare among the cases that have `passed`.
std::string report(const Trial& trial, const Answer& answer, const reference::Rules& rules,
                   std::span<const Case> passed);

}  // namespace pmzip::fuzz
