#include "optimized/support/cpu.hpp"

#include <atomic>
#include <cstdlib>

namespace pmzip::optimized {
namespace {

bool detect_avx2() noexcept {
#if PMZIP_X86
  __builtin_cpu_init();
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
         __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt") &&
         std::getenv("PMZIP_NO_AVX2") == nullptr;
#else
  return false;
#endif
}

// Set as the library is loaded, since getenv can crash while another thread changes the
// environment. Code that runs even earlier finds false, and takes the plain path.
std::atomic<bool> avx2_is_usable{detect_avx2()};

}  // namespace

bool has_avx2() { return avx2_is_usable.load(std::memory_order_relaxed); }

WithoutAvx2::WithoutAvx2() : had_avx2_(avx2_is_usable.exchange(false)) {}

WithoutAvx2::~WithoutAvx2() { avx2_is_usable = had_avx2_; }

}  // namespace pmzip::optimized
