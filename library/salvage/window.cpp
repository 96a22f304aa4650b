#include "library/salvage/window.hpp"

#include <utility>

namespace pmzip::library {
namespace {

constexpr std::size_t kWindowRead = 64 * kKiB;

}  // namespace

void Window::fill(std::size_t count) {
  while (end_ - start_ < count && !ended_) {
    if (buffer_.size() - end_ < kWindowRead) make_room(count);
    const std::size_t got = source_({buffer_.data() + end_, kWindowRead});
    end_ += got;
    ended_ = got == 0;
  }
}

// Leaves half as much room again as is asked for, so that the moves take linear time in all.
void Window::make_room(std::size_t count) {
  const ByteView held(buffer_.data() + start_, end_ - start_);
  if (const std::size_t wanted = count + count / 2 + kWindowRead; buffer_.size() < wanted) {
    optimized::ZeroedArray<std::uint8_t> larger(wanted + kWindowRead);
    std::ranges::copy(held, larger.data());
    buffer_ = std::move(larger);
  } else {
    std::ranges::copy(held, buffer_.data());
  }
  start_ = 0;
  end_ = held.size();
}

}  // namespace pmzip::library
