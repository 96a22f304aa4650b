#include "cli/pmzip/machine.hpp"

#include <fcntl.h>
#include <malloc.h>
#include <pthread.h>
#include <sched.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <sstream>
#include <string>

#include "cli/pmzip/files/descriptor.hpp"
#include "common/text.hpp"

namespace pmzip::cli {
namespace {

/// Empty if the file cannot be read.
std::string read_small_file(const std::string& path) {
  const Descriptor file(open(path.c_str(), O_RDONLY));
  std::array<std::uint8_t, 4 * kKiB> buffer{};
  const ssize_t count = file ? read_some(file.get(), buffer) : 0;
  return {buffer.begin(), buffer.begin() + std::max<ssize_t>(count, 0)};
}

/// The least limit of `group` and the groups above it.
std::uint64_t least_limit(const std::string& root, std::string group, const std::string& file) {
  std::uint64_t least = UINT64_MAX;
  while (true) {
    const std::string text = read_small_file((root + group).append("/").append(file));
    least = std::min(least, parse_digits(text.substr(0, text.find('\n'))).value_or(UINT64_MAX));
    const std::size_t slash = group.rfind('/');
    if (slash == std::string::npos) return least;
    group.resize(slash);
  }
}

std::uint64_t control_group_limit() {
  std::uint64_t least = UINT64_MAX;
  std::istringstream lines(read_small_file("/proc/self/cgroup"));
  std::string number;
  std::string controllers;
  std::string group;
  while (getline(lines, number, ':') && getline(lines, controllers, ':') && getline(lines, group)) {
    if (controllers.empty()) {
      least = std::min(least, least_limit("/sys/fs/cgroup", group, "memory.max"));
    } else if (controllers == "memory") {
      least = std::min(least, least_limit("/sys/fs/cgroup/memory", group, "memory.limit_in_bytes"));
    }
  }
  return least;
}

/// Past this the kernel kills the process, whereas past a ulimit an allocation merely fails.
std::uint64_t real_memory() {
  const auto physical = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
  return std::min(physical, control_group_limit());
}

std::uint64_t least_ulimit() {
  std::uint64_t least = UINT64_MAX;
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) {
      least = std::min<std::uint64_t>(least, limit.rlim_cur);
    }
  }
  return least;
}

}  // namespace

std::uint64_t machine_memory() { return std::min(real_memory(), least_ulimit()); }

MemoryLimits memory_limits(const Options& options, Mode mode) {
  const bool compresses = mode == Mode::compress;
  const auto given = compresses ? options.compression_limit : options.decompression_limit;
  MemoryLimits limits = given ? MemoryLimits{*given, *given, *given}
                              : MemoryLimits{kNoLimit, real_memory(), machine_memory() / 2};
  if (!compresses && options.threaded_decompression_limit) {
    limits.for_threads = std::min(*options.threaded_decompression_limit, limits.for_any_work);
  }
  return limits;
}

void spare_address_space() {
#ifdef __GLIBC__
  if (least_ulimit() == UINT64_MAX) return;
  mallopt(M_ARENA_MAX, 1);
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, kMiB);
  pthread_setattr_default_np(&attributes);
  pthread_attr_destroy(&attributes);
#endif
}

unsigned thread_count(unsigned wanted) {
  if (wanted != 0) return wanted;
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
  return static_cast<unsigned>(std::max(sysconf(_SC_NPROCESSORS_ONLN), 1L));
}

}  // namespace pmzip::cli
