#include "optimized/support/zeroed_array.hpp"

#include <sys/mman.h>

#include <cstdint>
#include <cstring>
#include <new>

namespace pmzip::optimized {
namespace {

constexpr std::align_val_t kCacheLine{64};
constexpr std::size_t kHugePage = std::size_t{2} << 20;
// Below this the heap is faster, and the sanitizers see the block's exact bounds.
constexpr std::size_t kSmallestMapping = std::size_t{1} << 20;

std::size_t whole_huge_pages(std::size_t bytes) { return (bytes + kHugePage - 1) & -kHugePage; }

void* map_aligned(std::size_t bytes) {
  void* mapping = mmap(nullptr, bytes + kHugePage, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (mapping == MAP_FAILED) throw std::bad_alloc();
  const std::size_t lead = -reinterpret_cast<std::uintptr_t>(mapping) % kHugePage;
  char* start = static_cast<char*>(mapping) + lead;
  if (lead != 0) munmap(mapping, lead);
  munmap(start + bytes, kHugePage - lead);
#ifdef MADV_HUGEPAGE
  madvise(start, bytes, MADV_HUGEPAGE);
#endif
  return start;
}

}  // namespace

std::size_t zeroed_footprint(std::size_t bytes) {
  return bytes < kSmallestMapping ? bytes + static_cast<std::size_t>(kCacheLine)
                                  : whole_huge_pages(bytes);
}

void ReleaseZeroed::operator()(void* memory) const noexcept {
  if (bytes < kSmallestMapping) {
    ::operator delete(memory, kCacheLine);
  } else {
    munmap(memory, whole_huge_pages(bytes));
  }
}

std::unique_ptr<void, ReleaseZeroed> allocate_zeroed(std::size_t bytes) {
  void* memory = bytes < kSmallestMapping ? std::memset(::operator new(bytes, kCacheLine), 0, bytes)
                                          : map_aligned(whole_huge_pages(bytes));
  return {memory, ReleaseZeroed{bytes}};
}

}  // namespace pmzip::optimized
