#pragma once

#include <cstdint>

namespace pmzip::cli {

/// The memory that this process can have: the machine's, or less under a control group or ulimit.
std::uint64_t machine_memory();

std::uint64_t default_memory_limit();

/// `wanted`, or for 0 the number of processors that this process may run on.
unsigned thread_count(unsigned wanted);

}  // namespace pmzip::cli
