#pragma once

#include <ctime>

// Processor time, which other programs disturb less than they do the clock.
namespace pmzip::cli {

// The processor time of all threads so far.
inline double process_seconds() {
  std::timespec time{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
}

// The processor time of all threads while `work` runs.
template <class Work>
double cpu_seconds(Work work) {
  const double start = process_seconds();
  work();
  return process_seconds() - start;
}

}  // namespace pmzip::cli
