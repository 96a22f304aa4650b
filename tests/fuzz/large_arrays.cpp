// What the fuzzers and ci/sanitize count on: that ASan sees where a large array ends.

#include <gtest/gtest.h>

#include "optimized/support/zeroed_array.hpp"
#include "pmzip/bytes.hpp"

// Null in a build without ASan.
// NOLINTNEXTLINE(clang-diagnostic-reserved-identifier)
extern "C" __attribute__((weak)) int __asan_address_is_poisoned(const volatile void* address);

namespace pmzip::optimized {
namespace {

TEST(LargeArrays, AreZeroedAndAlignedAndHaveExactBoundsUnderAsan) {
  for (const std::size_t size : {kMiB - 1, kMiB, kMiB + 3, 2 * kMiB}) {
    const ZeroedArray<std::uint8_t> array(size);
    const std::uint8_t* const start = array.data();
    EXPECT_EQ(reinterpret_cast<std::uintptr_t>(start) % 64, 0);
    EXPECT_EQ(start[0] + start[size - 1], 0);
    if (__asan_address_is_poisoned == nullptr) continue;
    EXPECT_TRUE(__asan_address_is_poisoned(start - 1)) << size;
    EXPECT_TRUE(__asan_address_is_poisoned(start + size)) << size;
  }
}

}  // namespace
}  // namespace pmzip::optimized
