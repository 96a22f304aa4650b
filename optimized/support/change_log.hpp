#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "optimized/support/prefetch.hpp"
#include "optimized/support/zeroed_array.hpp"

namespace pmzip::optimized {

// Lists the cache lines in which a copy of some memory may differ from the original, so that a few
// changes can be undone without copying it all. A line may be noted before or after it changes, and
// any number of times. A log that has overflowed stands for a change to everything.
class ChangeLog {
 public:
  // `copied` is the number of bytes that it takes to copy everything, which sets the log's length.
  ChangeLog(std::span<std::byte> copy, const void* original, std::size_t copied);
  static std::uint64_t footprint(std::size_t copied);

  // For an object that lies within one line.
  void note(const void* object) { note_line(offset_of(object) / kLine); }
  void note(const void* start, std::size_t bytes) {
    if (has_overflowed()) return;
    const std::size_t first = offset_of(start) / kLine;
    const std::size_t last = (offset_of(start) + bytes - 1) / kLine;
    // Whether a small object straddles two lines is hard to predict, so that takes no branch.
    note_line(first);
    count_ -= first == last ? 1 : 0;
    note_line(last);
    for (std::size_t line = first + 1; line < last; ++line) note_line(line);
  }
  void note_everything() { count_ += mask_ + 1; }

  bool has_overflowed() const { return count_ > mask_; }

  // Empties the log. Returns false if it had overflowed: the caller must then copy everything.
  [[nodiscard]] bool undo();

 private:
  static constexpr std::size_t kLine = 64;

  std::size_t offset_of(const void* object) const {
    return static_cast<std::size_t>(static_cast<const std::byte*>(object) - copy_.data());
  }

  // The log is a ring, so a note needs no test for room.
  void note_line(std::size_t line) {
    lines_[count_++ & mask_] = static_cast<std::uint32_t>(line);
    prefetch(original_ + line * kLine);
  }

  std::span<std::byte> copy_;
  const std::byte* original_;
  ZeroedArray<std::uint32_t> lines_;
  std::size_t mask_;
  std::uint64_t count_ = 0;
};

}  // namespace pmzip::optimized
