#pragma once

#include <atomic>
#include <cstdint>

// Records which paths have run, of those that only a large or unusual text takes. A test that is
// meant for one asserts that it got there, and so fails if a change of tuning.hpp moves it away.
namespace pmzip::optimized {

enum class Gate {
  large_array,
  blend_long_message,        // a message has outgrown the room behind a worker's primer
  blend_noted_buckets,       // a message has changed more buckets than are saved
  lz77_deep_split,           // a group of positions was split beyond its first byte
  lz77_direct_table,         // each context of order 2 has a slot of its own
  lz77_overlapping_stretch,  // a sliding window has reached into the stretch before
  lzw_direct_table,          // the same, for an order above 1
  lzw_dense_tries,           // the tries' table is too large to be kept a quarter full
  ppmc_look_ahead,           // the model is large enough for prefetching
  ppmc_table_doubling,       // also of vlppm's prefixes
  ppmc_direct_table,         // each context of an order above 1 has a slot of its own
  ppmc_rehash,
  ppmii_full_message,  // memory has become full within a message
  ppmii_scout,
  sevenzip_far_carry,  // a carry has reached bytes that had left the buffer
  undo_by_log,         // a copy of a primed model was restored line by line
  undo_by_copy,        // or whole, since too much had changed
};

// One bit for each gate, for all threads together.
inline std::atomic<std::uint32_t> passed_gates{0};

inline bool has_passed(Gate gate) {
  return (passed_gates.load(std::memory_order_relaxed) >> static_cast<int>(gate) & 1) != 0;
}

// Writes only the first time, so that threads do not contend for the cache line.
inline void note_passed(Gate gate) {
  if (!has_passed(gate)) {
    passed_gates.fetch_or(1U << static_cast<int>(gate), std::memory_order_relaxed);
  }
}

inline void forget_passed_gates() { passed_gates = 0; }

}  // namespace pmzip::optimized
