#pragma once

#include "optimized/ppmii/search_avx2.hpp"

namespace pmzip::optimized::ppmii {

class Avx2Search;

// Calls `loop` with the fastest search that this CPU has.
template <class Loop>
auto with_best_search(Loop loop) {
  return with_best_kernels<PlainSearch, Avx2Search>(loop);
}

}  // namespace pmzip::optimized::ppmii
