#pragma once

#include <algorithm>
#include <cstdint>

#include "optimized/engine.hpp"
#include "pmzip/bytes.hpp"

namespace pmzip::library {

// A source that is read once, with as much look-ahead as its user asks for.
class Window {
 public:
  explicit Window(const Source& source) : source_(source) {}

  std::uint64_t offset() const { return offset_; }

  // The `count` bytes that start `skip` bytes ahead, or fewer where the source ends. The view lasts
  // until the next peek that looks further.
  ByteView peek(std::size_t skip, std::size_t count) {
    if (end_ - start_ < skip + count) fill(skip + count);
    const ByteView held(buffer_.data() + start_, end_ - start_);
    const ByteView rest = held.subspan(std::min(skip, held.size()));
    return rest.first(std::min(count, rest.size()));
  }

  // Only over bytes that a peek has shown.
  void advance(std::size_t count) {
    start_ += count;
    offset_ += count;
  }

 private:
  void fill(std::size_t count);
  void make_room(std::size_t count);

  const Source& source_;
  optimized::ZeroedArray<std::uint8_t> buffer_;
  std::size_t start_ = 0;
  std::size_t end_ = 0;
  std::uint64_t offset_ = 0;
  bool ended_ = false;
};

}  // namespace pmzip::library
