#pragma once

namespace pmzip::optimized {

// Starts to bring an address into the cache. Use this, not the builtin alone: GCC takes a function
// that does nothing but prefetch to have no effect, and drops the calls of it.
inline void prefetch(const void* address) {
  __builtin_prefetch(address);
  asm volatile("");
}

}  // namespace pmzip::optimized
