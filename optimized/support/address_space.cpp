#include "optimized/support/address_space.hpp"

#ifdef __linux__
#include <sys/mman.h>
#include <sys/resource.h>
#endif

#include <cstddef>

#include "pmzip/bytes.hpp"

namespace pmzip::optimized {

#ifdef __linux__

bool has_room_for_threads(unsigned threads, std::uint64_t bytes) {
  // glibc gives each thread a heap of this size, and maps twice as much while it aligns one.
  constexpr std::uint64_t kThreadHeap = sizeof(void*) == 8 ? 64 * kMiB : kMiB;
  constexpr std::uint64_t kUsualStack = 8 * kMiB;
  rlimit limit{};
  const bool is_limited = getrlimit(RLIMIT_STACK, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
  const std::uint64_t stack = is_limited ? limit.rlim_cur : kUsualStack;
  const std::uint64_t total = bytes + threads * (stack + kThreadHeap) + kThreadHeap;
  const auto size = static_cast<std::size_t>(total);
  // The pages are never touched, so this costs only the two calls.
  void* const trial = mmap(nullptr, size, PROT_READ | PROT_WRITE,
                           MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return trial != MAP_FAILED && munmap(trial, size) == 0 && size == total;
}

#else

bool has_room_for_threads(unsigned /*threads*/, std::uint64_t /*bytes*/) { return true; }

#endif

}  // namespace pmzip::optimized
