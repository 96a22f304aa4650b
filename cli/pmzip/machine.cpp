#include "cli/pmzip/machine.hpp"

#include <fcntl.h>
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

}  // namespace

std::uint64_t machine_memory() {
  std::uint64_t memory =
      static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    rlimit limit{};
    if (getrlimit(resource, &limit) == 0) memory = std::min<std::uint64_t>(memory, limit.rlim_cur);
  }
  return std::min(memory, control_group_limit());
}

std::uint64_t default_memory_limit() { return machine_memory() / 2; }

unsigned thread_count(unsigned wanted) {
  if (wanted != 0) return wanted;
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
  return static_cast<unsigned>(std::max(sysconf(_SC_NPROCESSORS_ONLN), 1L));
}

}  // namespace pmzip::cli
