#include "reference/coders/primitives.hpp"

#include "reference/coders/primitives_steps.hpp"

namespace pmzip::reference {
namespace {

using Phased = primitives::Phased<std::uint64_t>;
using Group = primitives::Group<std::uint64_t>;

}  // namespace

std::uint64_t ceil_log2(std::uint64_t count) { return primitives::ceil_log2(count); }

// §2.1
void BitWriter::write(std::uint64_t value, std::uint64_t width) {
  trace_.spend(static_cast<double>(width));
  for (; width > 0; --width, ++position_) {
    if (position_ % 8 == 0) stream_.push_back(0);
    const std::uint64_t bit = primitives::first_bit(value, width);
    const auto byte = primitives::with_bit_at<std::uint64_t>(stream_.back(), position_ % 8, bit);
    stream_.back() = static_cast<std::uint8_t>(byte);
  }
}

// §2.1, §2.2
std::uint64_t BitReader::read(std::uint64_t width) {
  trace_.spend(static_cast<double>(width));
  std::uint64_t value = 0;
  for (; width > 0; --width, ++position_) {
    if (position_ / 8 == stream_.size()) throw Violation(ErrorCode::truncated, "primitives 2.2");
    const auto bit = primitives::bit_at<std::uint64_t>(stream_[position_ / 8], position_ % 8);
    value = primitives::followed_by(value, bit);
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
  const auto [bits, width] = Phased(count).codeword(value);
  write(bits, width);
}

std::uint64_t BitReader::read_phased(std::uint64_t count) {
  if (count == 1) return 0;
  const Phased code(count);
  const std::uint64_t head = read(code.width - 1);
  return code.is_short(head) ? head : code.long_value(head, read(1));
}

// §5
void BitWriter::write_start_step_stop(std::uint64_t value, StartStepStop code) {
  Group group{.first = 0, .width = code.start};
  for (; !group.is_last(code.count); group = group.next(code.step)) {
    write(group.holds(value) ? 0 : 1, 1);
    if (group.holds(value)) return write(value - group.first, group.width);
  }
  write_phased(value - group.first, code.count - group.first);
}

std::uint64_t BitReader::read_start_step_stop(StartStepStop code) {
  Group group{.first = 0, .width = code.start};
  for (; !group.is_last(code.count); group = group.next(code.step)) {
    if (read(1) == 0) return group.first + read(group.width);
  }
  return group.first + read_phased(code.count - group.first);
}

}  // namespace pmzip::reference
