#pragma once

#include <cstdint>

#include "cli/pmzip/options/options.hpp"

namespace pmzip::cli {

/// The memory that this process can have: the machine's, or less under a control group or ulimit.
std::uint64_t machine_memory();

struct MemoryLimits {
  /// What the user gave, if anything. It alone judges the models that zip98 streams and archives
  /// declare, since a short text touches little of a large one.
  std::uint64_t given = kNoLimit;
  /// A file that needs more on one thread is refused.
  std::uint64_t for_any_work = kNoLimit;
  /// More threads than one are used only within this.
  std::uint64_t for_threads = kNoLimit;
};

MemoryLimits memory_limits(const Options& options, Mode mode);

/// Under ulimit -v, keeps each thread from reserving a heap of 64 MiB and a large stack for good.
void spare_address_space();

/// `wanted`, or for 0 the number of processors that this process may run on.
unsigned thread_count(unsigned wanted);

}  // namespace pmzip::cli
