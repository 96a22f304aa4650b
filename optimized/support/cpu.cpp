#include "optimized/support/cpu.hpp"

#include <cstdlib>

namespace pmzip::optimized {

bool has_avx2() {
#if PMZIP_X86
  return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi") &&
         __builtin_cpu_supports("bmi2") && __builtin_cpu_supports("popcnt") &&
         std::getenv("PMZIP_NO_AVX2") == nullptr;
#else
  return false;
#endif
}

}  // namespace pmzip::optimized
