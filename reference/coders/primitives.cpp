#include "reference/coders/primitives.hpp"

#include <bit>

#include "reference/coders/primitives_rules.hpp"
#include "reference/coders/primitives_steps.hpp"

namespace pmzip::reference {
namespace {

using primitives::kBitRules;
using Phased = primitives::Phased<std::uint64_t>;
using Group = primitives::Group<std::uint64_t>;

// The four functions that follow only name the case that was met. They decide no bit.

void report_padding(const Trace& trace, std::size_t bits) {
  trace.apply_if(bits == 0, kBitRules["primitives.empty_stream"]);
  trace.apply_if(bits > 0 && bits % 8 == 0, kBitRules["primitives.no_padding"]);
  trace.apply_if(bits % 8 == 1, kBitRules["primitives.most_padding"]);
  trace.apply_if(bits % 8 > 1, kBitRules["primitives.padding"]);
}

void report_flat(const Trace& trace, std::uint64_t count) {
  using primitives::kFlatRules;
  trace.apply_if(count == 1, kFlatRules["primitives.flat_no_bits"]);
  trace.apply_if(count > 1 && std::has_single_bit(count), kFlatRules["primitives.flat_at_power"]);
  trace.apply_if(count > 2 && std::has_single_bit(count - 1),
                 kFlatRules["primitives.flat_past_power"]);
}

void report_phased(const Trace& trace, std::uint64_t value, std::uint64_t count) {
  using primitives::kPhasedRules;
  const std::uint64_t short_codes = Phased(count).short_codes;
  trace.apply_if(count == 1, kPhasedRules["primitives.phased_no_bits"]);
  trace.apply_if(count > 1 && short_codes == 0, kPhasedRules["primitives.phased_at_power"]);
  trace.apply_if(value + 1 == short_codes, kPhasedRules["primitives.phased_last_short"]);
  trace.apply_if(value > 0 && value == short_codes, kPhasedRules["primitives.phased_first_long"]);
}

void report_group(const Trace& trace, std::uint64_t value, Group group, std::uint64_t count) {
  constexpr const auto& kGroupRules = primitives::kStartStepStopRules;
  trace.apply_if(value > 0 && value == group.first, kGroupRules["primitives.group_start"]);
  if (!group.is_last(count)) {
    return trace.apply_if(value + 1 == group.end(), kGroupRules["primitives.group_end"]);
  }
  trace.apply(group.first == 0 ? kGroupRules["primitives.only_group"]
                               : kGroupRules["primitives.last_group"]);
  trace.apply_if(count == group.end(), kGroupRules["primitives.last_group_full"]);
  trace.apply_if(count == group.first + 1, kGroupRules["primitives.last_group_single"]);
}

}  // namespace

std::uint64_t ceil_log2(std::uint64_t count) { return primitives::ceil_log2(count); }

// §2.1: a value goes out most significant bit first, and each byte fills from its top bit down.
void BitWriter::write(std::uint64_t value, std::uint64_t width) {
  trace_.spend(static_cast<double>(width));
  for (; width > 0; --width, ++position_) {
    if (position_ % 8 == 0) stream_.push_back(0);
    const std::uint64_t bit = primitives::first_bit(value, width);
    const auto byte = primitives::with_bit_at<std::uint64_t>(stream_.back(), position_ % 8, bit);
    stream_.back() = static_cast<std::uint8_t>(byte);
  }
}

// §2.2: running out of bits is an error at once, before the caller can judge a partial value.
std::uint64_t BitReader::read(std::uint64_t width) {
  trace_.spend(static_cast<double>(width));
  std::uint64_t value = 0;
  for (; width > 0; --width, ++position_) {
    if (position_ / 8 == stream_.size()) {
      trace_.reject(kBitRules["primitives.truncated"], ErrorCode::truncated);
    }
    const auto bit = primitives::bit_at<std::uint64_t>(stream_[position_ / 8], position_ % 8);
    value = primitives::followed_by(value, bit);
  }
  return value;
}

// §2.3: the last byte is filled with zeros, which it has held since it was begun.
Bytes BitWriter::finish() const {
  report_padding(trace_, position_);
  return stream_;
}

// §2.3: only those zeros may follow the text, so that no damage at the end goes unnoticed.
void BitReader::finish() {
  const std::size_t used = position_;
  const std::size_t unread = 8 * stream_.size() - used;
  if (unread >= 8) {
    trace_.reject(
        unread == 8 ? kBitRules["primitives.trailing_byte"] : kBitRules["primitives.trailing_data"],
        ErrorCode::trailing_data);
  }
  if (read(unread) != 0) trace_.reject(kBitRules["primitives.bad_padding"], ErrorCode::bad_padding);
  report_padding(trace_, used);
}

// §3: the flat code gives every value the fewest bits that can tell `count` values apart.
void BitWriter::write_flat(std::uint64_t value, std::uint64_t count) {
  report_flat(trace_, count);
  write(value, ceil_log2(count));
}

std::uint64_t BitReader::read_flat(std::uint64_t count) {
  report_flat(trace_, count);
  return read(ceil_log2(count));
}

// §4: the phased code spends the codewords that the flat code leaves unused on making the lowest
// values one bit shorter.
void BitWriter::write_phased(std::uint64_t value, std::uint64_t count) {
  const auto [bits, width] = Phased(count).codeword(value);
  write(bits, width);
  report_phased(trace_, value, count);
}

std::uint64_t BitReader::read_phased(std::uint64_t count) {
  std::uint64_t value = 0;
  if (count > 1) {
    const Phased code(count);
    const std::uint64_t head = read(code.width - 1);
    value = code.is_short(head) ? head : code.long_value(head, read(1));
  }
  report_phased(trace_, value, count);
  return value;
}

// §5: the start-step-stop code names the value's group in unary, and then its place in the group.
// No group follows the last, so that one needs no closing zero, and it may be only partly filled.
void BitWriter::write_start_step_stop(std::uint64_t value, StartStepStop code) {
  Group group{.first = 0, .width = code.start};
  for (; !group.holds(value); group = group.next(code.step)) write(1, 1);
  if (group.is_last(code.count)) {
    write_phased(value - group.first, code.count - group.first);
  } else {
    write(0, 1);
    write(value - group.first, group.width);
  }
  report_group(trace_, value, group, code.count);
}

std::uint64_t BitReader::read_start_step_stop(StartStepStop code) {
  Group group{.first = 0, .width = code.start};
  while (!group.is_last(code.count) && read(1) == 1) group = group.next(code.step);
  const std::uint64_t place =
      group.is_last(code.count) ? read_phased(code.count - group.first) : read(group.width);
  report_group(trace_, group.first + place, group, code.count);
  return group.first + place;
}

}  // namespace pmzip::reference
