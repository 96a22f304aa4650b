#include "optimized/support/change_log.hpp"

#include <algorithm>
#include <bit>
#include <cstring>
#include <utility>

#include "optimized/support/gates.hpp"
#include "optimized/support/tuning.hpp"

namespace pmzip::optimized {
namespace {

std::size_t log_length(std::size_t copied) {
  return std::bit_ceil(copied / tuning::kBytesCopiedPerNote);
}

}  // namespace

ChangeLog::ChangeLog(std::span<std::byte> copy, const void* original, std::size_t copied)
    : copy_(copy),
      original_(static_cast<const std::byte*>(original)),
      lines_(log_length(copied)),
      mask_(lines_.size() - 1) {
  prefer_small_pages(lines_.data(), lines_.size() * sizeof(std::uint32_t));
}

std::uint64_t ChangeLog::footprint(std::size_t copied) {
  return zeroed_footprint(log_length(copied) * sizeof(std::uint32_t));
}

bool ChangeLog::undo() {
  const std::uint64_t count = std::exchange(count_, 0);
  if (count == 0) return true;
  if (count > mask_ || copy_.size() < kLine) {
    note_passed(Gate::undo_by_copy);
    return false;
  }
  note_passed(Gate::undo_by_log);
  std::byte* const copy = copy_.data();
  const std::byte* const original = original_;
  // The memory may end within a line.
  const std::size_t last = copy_.size() - kLine;
  for (const std::size_t line : std::span(lines_.data(), static_cast<std::size_t>(count))) {
    const std::size_t offset = std::min(line * kLine, last);
    std::memcpy(copy + offset, original + offset, kLine);
  }
  return true;
}

}  // namespace pmzip::optimized
