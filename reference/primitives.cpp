#include "primitives.hpp"

#include <bit>

namespace pmzip::reference {

std::uint64_t ceil_log2(std::uint64_t count) { return std::bit_width(count - 1); }

// §2.1
void BitWriter::write(std::uint64_t value, std::uint64_t width) {
  trace_.spend(static_cast<double>(width));
  for (; width > 0; --width, ++position_) {
    if (position_ % 8 == 0) stream_.push_back(0);
    const std::uint64_t bit = value >> (width - 1) & 1;
    stream_.back() |= static_cast<std::uint8_t>(bit << (7 - position_ % 8));
  }
}

// §2.1, §2.2
std::uint64_t BitReader::read(std::uint64_t width) {
  trace_.spend(static_cast<double>(width));
  std::uint64_t value = 0;
  for (; width > 0; --width, ++position_) {
    if (position_ / 8 == stream_.size()) throw Violation(ErrorCode::truncated, "primitives 2.2");
    value = 2 * value + (stream_[position_ / 8] >> (7 - position_ % 8) & 1);
  }
  return value;
}

// §2.3
void BitReader::finish() {
  const std::size_t unread = 8 * stream_.size() - position_;
  if (unread >= 8) throw Violation(ErrorCode::trailing_data, "primitives 2.3");
  if (read(unread) != 0) throw Violation(ErrorCode::bad_padding, "primitives 2.3");
}

// §3
void BitWriter::write_flat(std::uint64_t value, std::uint64_t count) {
  write(value, ceil_log2(count));
}

std::uint64_t BitReader::read_flat(std::uint64_t count) { return read(ceil_log2(count)); }

// §4
void BitWriter::write_phased(std::uint64_t value, std::uint64_t count) {
  const std::uint64_t width = ceil_log2(count);
  const std::uint64_t short_codes = (std::uint64_t{1} << width) - count;
  if (value < short_codes) {
    write(value, width - 1);
  } else {
    write(value + short_codes, width);
  }
}

std::uint64_t BitReader::read_phased(std::uint64_t count) {
  if (count == 1) return 0;
  const std::uint64_t width = ceil_log2(count);
  const std::uint64_t short_codes = (std::uint64_t{1} << width) - count;
  const std::uint64_t head = read(width - 1);
  return head < short_codes ? head : 2 * head + read(1) - short_codes;
}

// §5
void BitWriter::write_start_step_stop(std::uint64_t value, StartStepStop code) {
  std::uint64_t first = 0;
  for (std::uint64_t width = code.start;; width += code.step) {
    const std::uint64_t end = first + (std::uint64_t{1} << width);
    if (end >= code.count) return write_phased(value - first, code.count - first);
    write(value < end ? 0 : 1, 1);
    if (value < end) return write(value - first, width);
    first = end;
  }
}

std::uint64_t BitReader::read_start_step_stop(StartStepStop code) {
  std::uint64_t first = 0;
  for (std::uint64_t width = code.start;; width += code.step) {
    const std::uint64_t end = first + (std::uint64_t{1} << width);
    if (end >= code.count) return first + read_phased(code.count - first);
    if (read(1) == 0) return first + read(width);
    first = end;
  }
}

}  // namespace pmzip::reference
