#pragma once

#include <ctime>

// Processor time, which other programs disturb less than they do the clock.
namespace pmzip::cli {

inline double seconds_on(clockid_t clock) {
  std::timespec time{};
  clock_gettime(clock, &time);
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e9;
}

// Of all threads so far.
inline double process_seconds() { return seconds_on(CLOCK_PROCESS_CPUTIME_ID); }

// Of all threads while `work` runs.
template <class Work>
double cpu_seconds(Work work) {
  const double start = process_seconds();
  work();
  return process_seconds() - start;
}

}  // namespace pmzip::cli
