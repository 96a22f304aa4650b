#pragma once

#include <cstdint>

namespace pmzip::optimized {

// Whether the process could now start `threads` threads and still get `bytes` of memory. Under a
// limit such as `ulimit -v` this must be asked first, since the C library keeps much of a thread's
// address space after the thread has ended. True where the system cannot be asked.
bool has_room_for_threads(unsigned threads, std::uint64_t bytes);

}  // namespace pmzip::optimized
