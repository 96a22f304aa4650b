#pragma once

#include "optimized/ppmii/search_avx2.hpp"

namespace pmzip::optimized::ppmii {

// A coding loop is compiled once for each kind of search, with all that it calls inlined into it.
template <class Loop>
__attribute__((flatten, noinline)) auto run_plain(Loop loop) {
  return loop(PlainSearch{});
}

#if PMZIP_X86
template <class Loop>
PMZIP_PPMII_AVX2 __attribute__((flatten, noinline)) auto run_avx2(Loop loop) {
  return loop(Avx2Search{});
}
#endif

// Calls `loop` with the fastest search that this CPU has.
template <class Loop>
auto with_best_search(Loop loop) {
#if PMZIP_X86
  if (has_avx2()) return run_avx2(loop);
#endif
  return run_plain(loop);
}

}  // namespace pmzip::optimized::ppmii
