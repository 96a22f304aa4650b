#include "optimized/support/zeroed_array.hpp"

#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>

#include "optimized/support/gates.hpp"
#include "optimized/support/tuning.hpp"

#if defined(__SANITIZE_ADDRESS__)
#define PMZIP_ASAN
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define PMZIP_ASAN
#endif
#endif

#ifdef PMZIP_ASAN
#include <sanitizer/asan_interface.h>
#elif __has_include(<sys/mman.h>)
#include <sys/mman.h>
#define PMZIP_MAPS_MEMORY
#endif

namespace pmzip::optimized {
namespace {

constexpr std::align_val_t kCacheLine{64};
constexpr std::size_t kHugePage = std::size_t{2} << 20;

std::size_t whole_huge_pages(std::size_t bytes) { return (bytes + kHugePage - 1) & -kHugePage; }

#ifndef PMZIP_MAPS_MEMORY

// ASan cannot see the bounds of a mapping, and Windows has no mmap, so there large blocks come from
// the heap too. calloc touches no page but gives no cache line's alignment, so the block lies
// inside a larger one, whose other bytes are poisoned. The byte before the block says how far in it
// lies.
void* allocate_large(std::size_t bytes) {
  constexpr auto kSpare = static_cast<std::size_t>(kCacheLine);
  auto* const outer = static_cast<std::uint8_t*>(std::calloc(bytes + kSpare, 1));
  if (outer == nullptr) throw std::bad_alloc();
  const std::size_t lead = kSpare - reinterpret_cast<std::uintptr_t>(outer) % kSpare;
  outer[lead - 1] = static_cast<std::uint8_t>(lead);
#ifdef PMZIP_ASAN
  ASAN_POISON_MEMORY_REGION(outer, lead);
  ASAN_POISON_MEMORY_REGION(outer + lead + bytes, kSpare - lead);
#endif
  return outer + lead;
}

void release_large(void* memory, std::size_t /*bytes*/) {
  auto* const block = static_cast<std::uint8_t*>(memory);
#ifdef PMZIP_ASAN
  ASAN_UNPOISON_MEMORY_REGION(block - 1, 1);
#endif
  std::free(block - block[-1]);
}

#else

void* allocate_large(std::size_t wanted) {
  const std::size_t bytes = whole_huge_pages(wanted);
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

void release_large(void* memory, std::size_t bytes) { munmap(memory, whole_huge_pages(bytes)); }

#endif

}  // namespace

std::size_t zeroed_footprint(std::size_t bytes) {
  return bytes < tuning::kSmallestMapping ? bytes + static_cast<std::size_t>(kCacheLine)
                                          : whole_huge_pages(bytes);
}

void prefer_small_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#if defined(MADV_NOHUGEPAGE) && defined(PMZIP_MAPS_MEMORY)
  if (bytes >= tuning::kSmallestMapping) madvise(memory, whole_huge_pages(bytes), MADV_NOHUGEPAGE);
#endif
}

void ReleaseZeroed::operator()(void* memory) const noexcept {
  if (bytes < tuning::kSmallestMapping) {
    ::operator delete(memory, kCacheLine);
  } else {
    release_large(memory, bytes);
  }
}

std::unique_ptr<void, ReleaseZeroed> allocate_zeroed(std::size_t bytes) {
  if (bytes < tuning::kSmallestMapping) {
    return {std::memset(::operator new(bytes, kCacheLine), 0, bytes), ReleaseZeroed{bytes}};
  }
  note_passed(Gate::large_array);
  return {allocate_large(bytes), ReleaseZeroed{bytes}};
}

}  // namespace pmzip::optimized
