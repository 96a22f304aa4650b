#pragma once

// Every x86-64 CPU has SSE2, so it needs no test at run time. Other CPUs, and builds with
// PMZIP_PORTABLE, take the plain path beside each vector one.
#if defined(__x86_64__) && !defined(PMZIP_PORTABLE)
#define PMZIP_X86 1
#else
#define PMZIP_X86 0
#endif

namespace pmzip::optimized {

// Whether functions marked PMZIP_AVX2 may run. It is false if the environment had the variable
// PMZIP_NO_AVX2 when the library was loaded.
bool has_avx2();

// For tests: switches AVX2 off while it lives, in all threads.
class WithoutAvx2 {
 public:
  WithoutAvx2();
  WithoutAvx2(const WithoutAvx2&) = delete;
  WithoutAvx2& operator=(const WithoutAvx2&) = delete;
  ~WithoutAvx2();

 private:
  bool had_avx2_;
};

// `out_of_line` compiles `job` as one function for its kind of CPU, with all that it calls inlined.
struct PlainCpu {
  template <class Job>
  __attribute__((flatten, noinline)) static auto out_of_line(Job job) {
    return job();
  }
};

#if PMZIP_X86
#define PMZIP_AVX2 __attribute__((target("avx2,bmi,bmi2,popcnt")))

struct Avx2Cpu {
  template <class Job>
  PMZIP_AVX2 __attribute__((flatten, noinline)) static auto out_of_line(Job job) {
    return job();
  }
};
#endif

// Calls `loop` with the fastest of a codec's two sets of kernels that this CPU can run. The loop is
// compiled once for each. Where there is no AVX2, `Avx2Kernels` need only be declared.
template <class PlainKernels, class Avx2Kernels, class Loop>
auto with_best_kernels(Loop loop) {
#if PMZIP_X86
  if (has_avx2()) return Avx2Cpu::out_of_line([loop] { return loop(Avx2Kernels{}); });
#endif
  return PlainCpu::out_of_line([loop] { return loop(PlainKernels{}); });
}

}  // namespace pmzip::optimized
