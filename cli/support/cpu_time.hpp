#pragma once

#include <ctime>

namespace pmzip::oracle {

// The processor time that `work` takes, which other programs disturb less than they do the clock.
template <class Work>
double cpu_seconds(Work work) {
  const auto now = [] {
    std::timespec time{};
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9;
  };
  const double start = now();
  work();
  return now() - start;
}

}  // namespace pmzip::oracle
