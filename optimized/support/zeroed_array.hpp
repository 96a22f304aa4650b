#pragma once

#include <cstddef>
#include <memory>
#include <type_traits>
#include <utility>

namespace pmzip::optimized {

struct ReleaseZeroed {
  std::size_t bytes = 0;
  void operator()(void* memory) const noexcept;
};

// Zeroed memory, aligned to a cache line. Large blocks come straight from the system, on huge
// pages if it has them, and cost nothing until they are touched. Throws std::bad_alloc.
std::unique_ptr<void, ReleaseZeroed> allocate_zeroed(std::size_t bytes);

// The most that such a block takes, since large ones are made of whole huge pages.
std::size_t zeroed_footprint(std::size_t bytes);

// Takes a block that is still untouched off huge pages, for when little of it will be used.
void prefer_small_pages(void* memory, std::size_t bytes);

// A fixed number of elements that start as zero bytes. Once moved from, it has none.
template <class T>
class ZeroedArray {
  static_assert(std::is_trivially_copyable_v<T> && alignof(T) <= 64);

 public:
  ZeroedArray() = default;
  explicit ZeroedArray(std::size_t size)
      : memory_(allocate_zeroed(size * sizeof(T))), size_(size) {}
  ZeroedArray(ZeroedArray&& other) noexcept
      : memory_(std::move(other.memory_)), size_(std::exchange(other.size_, 0)) {}
  ZeroedArray& operator=(ZeroedArray&& other) noexcept {
    memory_ = std::move(other.memory_);
    size_ = std::exchange(other.size_, 0);
    return *this;
  }

  T* data() { return static_cast<T*>(memory_.get()); }
  const T* data() const { return static_cast<const T*>(memory_.get()); }
  std::size_t size() const { return size_; }
  T& operator[](std::size_t index) { return data()[index]; }
  const T& operator[](std::size_t index) const { return data()[index]; }

 private:
  std::unique_ptr<void, ReleaseZeroed> memory_;
  std::size_t size_ = 0;
};

}  // namespace pmzip::optimized
