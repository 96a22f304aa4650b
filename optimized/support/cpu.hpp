#pragma once

// Every x86-64 CPU has SSE2, so it needs no test at run time. Other CPUs, and builds with
// PMZIP_PORTABLE, take the plain path beside each vector one.
#if defined(__x86_64__) && !defined(PMZIP_PORTABLE)
#define PMZIP_X86 1
#else
#define PMZIP_X86 0
#endif

namespace pmzip::optimized {

// Whether functions marked target("avx2,bmi,bmi2,popcnt") may run. Setting the environment
// variable PMZIP_NO_AVX2 makes it false, so that tests reach the other path.
bool has_avx2();

}  // namespace pmzip::optimized
