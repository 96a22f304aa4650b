#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>

#include "optimized/lz77/contexts.hpp"
#include "optimized/support/zeroed_array.hpp"
#include "pmzip/bytes.hpp"

// The dictionaries of one order above 0 (§3.2), as each direction needs them.
namespace pmzip::optimized::lz77 {

// The encoder's view: the index of each position, which is also N at that position.
template <std::size_t Order>
class Indices {
 public:
  explicit Indices(std::size_t largest_buffer)
      : counts_(largest_buffer), indices_(largest_buffer) {}
  static std::uint64_t footprint(std::size_t largest_buffer) {
    return Counts::footprint(largest_buffer) + zeroed_footprint(4 * largest_buffer);
  }

  // A position with no context keeps the index 0, which is below every threshold.
  void index(ByteView buffer) {
    counts_.clear();
    for (std::size_t q = Order; q < buffer.size(); ++q) indices_[q] = counts_[&buffer[q]]++;
  }

  std::size_t operator[](std::size_t position) const { return indices_[position]; }

 private:
  using Counts = ContextMap<Order, std::uint32_t>;

  Counts counts_;
  ZeroedArray<std::uint32_t> indices_;
};

// The decoder's view: the position at each index. Positions are listed late and in batches, as a
// loop over the few bytes of each phrase would be mispredicted every time.
template <std::size_t Order>
class Dictionaries {
 public:
  struct List {
    std::uint32_t begin;
    std::uint32_t end;
    std::uint32_t limit;

    std::size_t size() const { return end - begin; }
  };

  explicit Dictionaries(std::size_t largest_buffer)
      : lists_(largest_buffer), positions_(kRoomPerPosition * largest_buffer) {}
  static std::uint64_t footprint(std::size_t largest_buffer) {
    return Lists::footprint(largest_buffer) +
           zeroed_footprint(4 * kRoomPerPosition * largest_buffer);
  }

  void start(const std::uint8_t* buffer) {
    buffer_ = buffer;
    listed_ = Order;
    used_ = 0;
    if constexpr (Order == 1) {
      // Buffers tend to be alike, so room for twice the last size saves most moves.
      for (List& list : lists_.values()) list = take_stretch(0, 2 * (list.end - list.begin));
    } else {
      lists_.clear();
    }
  }

  // The dictionary of the context that ends at `after`. At p it lacks at most backlog(p) positions.
  const List& list_of(const std::uint8_t* after) { return lists_[after]; }
  std::size_t backlog(std::size_t p) const { return p - listed_; }
  std::size_t position(const List& list, std::size_t index) const {
    return positions_[list.begin + index];
  }

  [[gnu::noinline]] void catch_up(std::size_t p) {
    const std::uint8_t* const buffer = buffer_;
    std::uint32_t* const positions = positions_.data();
    for (std::size_t q = listed_; q < p; ++q) {
      List& list = lists_[buffer + q];
      if (list.end == list.limit) [[unlikely]] {
        grow(list);
      }
      positions[list.end++] = static_cast<std::uint32_t>(q);
    }
    listed_ = p;
  }

 private:
  using Lists = ContextMap<Order, List>;

  // A full list moves to a stretch of twice its size, so those stretches are at most four times
  // its last size. The ones that start() deals out are at most twice the buffer.
  static constexpr std::size_t kRoomPerPosition = Order == 1 ? 6 : 4;

  List take_stretch(std::uint32_t size, std::uint32_t room) {
    const std::uint32_t begin = std::exchange(used_, used_ + room);
    return {begin, begin + size, begin + room};
  }

  [[gnu::noinline]] void grow(List& list) {
    const std::uint32_t size = list.end - list.begin;
    std::copy_n(&positions_[list.begin], size, &positions_[used_]);
    list = take_stretch(size, std::max(2 * size, 4U));
  }

  Lists lists_;
  ZeroedArray<std::uint32_t> positions_;
  const std::uint8_t* buffer_ = nullptr;
  std::size_t listed_ = 0;
  std::uint32_t used_ = 0;
};

}  // namespace pmzip::optimized::lz77
