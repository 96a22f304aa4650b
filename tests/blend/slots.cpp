// spec/blend.md §4.3. A bucket's slots are alike, except that the check 0 finds its home in the
// first of two unused ones. Only such a context shows which slot gives way when strengths tie.

#include <gtest/gtest.h>

#include "conformance/differential.hpp"
#include "conformance/generators.hpp"

namespace pmzip::conformance {
namespace {

// Order-3 contexts: two bytes of stem, and the tail that makes the check 0.
std::vector<Bytes> contexts_with_check_zero(std::size_t count) {
  constexpr std::uint64_t kG = 0x9E3779B97F4A7C15;
  std::vector<Bytes> contexts;
  for (std::uint64_t stem = 0; contexts.size() < count; ++stem) {
    const std::uint64_t tail = -((stem + 3 * kG) * kG >> 24) % 65536;
    if (tail > 255) continue;
    contexts.push_back({static_cast<std::uint8_t>(stem / 256), static_cast<std::uint8_t>(stem),
                        static_cast<std::uint8_t>(tail)});
  }
  return contexts;
}

TEST(BlendSlots, TheFirstGivesWayWhenStrengthsTie) {
  const Codec codec = Codec::parse("blend:effort=1,memory=2KiB");
  Random random(1);
  for (Bytes half : contexts_with_check_zero(8)) {
    sink_into(half)(generate_text(TextKind::random, 20, random));
    Bytes text = half;
    sink_into(text)(half);
    EXPECT_EQ(compare_encoders(codec, text), "");
  }
}

}  // namespace
}  // namespace pmzip::conformance
