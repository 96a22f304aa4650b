#pragma once

#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>
#include <span>

#include "optimized/coders/primitives_steps.hpp"
#include "pmzip/bytes.hpp"
#include "pmzip/error.hpp"

// The bits and codes of spec/primitives.md. No slow path takes the address of a writer or a
// reader, so one that is a local variable can live in registers.
namespace pmzip::optimized {

using BitField = primitives::Field<std::uint64_t>;

// Eight bytes at any address, the first of them in the top of the word.
inline std::uint64_t load_big_endian(const std::uint8_t* bytes) {
  std::uint64_t word = 0;
  std::memcpy(&word, bytes, sizeof word);
  return std::endian::native == std::endian::big ? word : __builtin_bswap64(word);
}

inline void store_big_endian(std::uint8_t* bytes, std::uint64_t word) {
  if constexpr (std::endian::native != std::endian::big) word = __builtin_bswap64(word);
  std::memcpy(bytes, &word, sizeof word);
}

// Neither is defined for 0.
constexpr std::uint64_t floor_log2(std::uint64_t number) { return primitives::floor_log2(number); }
constexpr std::uint64_t ceil_log2(std::uint64_t count) { return primitives::ceil_log2(count); }

// §5, among `count` values. Its divisions vanish where `step` is a constant.
struct StartStepStop {
  std::uint64_t start;  // at most 32
  std::uint64_t step;   // 1 to 16
  std::uint64_t count;

  std::uint64_t group_of(std::uint64_t value) const {
    return primitives::group_of(value, start, step);
  }
  primitives::Group<std::uint64_t> group(std::uint64_t number) const {
    return primitives::group_at(number, start, step, count);
  }
};

class BitWriter {
 public:
  // Fills `stream`, which starts empty and is complete after finish(). It grows as needed, and
  // without moving as far as the caller has reserved.
  explicit BitWriter(Bytes& stream) : stream_(&stream) {}

  // `value` must fit in `width` bits, at most kWidestField.
  void write(std::uint64_t value, std::uint64_t width) {
    if (end_ - next_ < 8) [[unlikely]] {
      const std::span<std::uint8_t> room = grow(*stream_, next_);
      next_ = room.data();
      end_ = next_ + room.size();
    }
    // The whole word is stored every time, so the last byte always has its padding (§2.3).
    pending_ = primitives::appended(pending_, {value, width});
    store_big_endian(next_, primitives::at_top(pending_));
    next_ += pending_.width / 8;
    pending_.width %= 8;
  }
  void write(BitField field) { write(field.value, field.width); }

  void write_flat(std::uint64_t value, std::uint64_t count) { write(value, ceil_log2(count)); }

  void write_phased(std::uint64_t value, std::uint64_t count) {
    write(primitives::phased_codeword(value, count, ceil_log2(count)));
  }

  void write_start_step_stop(std::uint64_t value, StartStepStop code) {
    const auto group = code.group(code.group_of(value));
    write(group.prefix);
    write_phased(value - group.first, group.count);
  }

  void finish() { stream_->resize(next_ - stream_->data() + (pending_.width + 7) / 8); }

 private:
  // Lengthens the stream, and returns all of it from `next` on.
  static std::span<std::uint8_t> grow(Bytes& stream, const std::uint8_t* next);

  Bytes* stream_;
  std::uint8_t* next_ = stream_->data();
  std::uint8_t* end_ = next_;
  BitField pending_{};
};

// A read that passes the end gives zero bits, and `truncated` is thrown by whichever comes next:
// a read, reject() or finish(). That is the error of §2.2 as long as a decoder throws only through
// reject(), and is safe with any value that it reads.
class BitReader {
 public:
  explicit BitReader(ByteView stream)
      : stream_(stream), whole_words_(stream.size() < 8 ? 0 : 8 * (stream.size() - 7)) {}

  // The coming bits, from the top of the word down; at least kWidestField of them are valid.
  // Several fields may be taken from one window, and skipped together.
  std::uint64_t peek() const {
    if (position_ >= whole_words_) [[unlikely]] {
      return peek_near_end(stream_, position_);
    }
    return load_big_endian(stream_.data() + position_ / 8) << (position_ % 8);
  }
  void skip(std::uint64_t width) { position_ += width; }

  std::uint64_t read(std::uint64_t width) {
    return take({primitives::top_bits(peek(), width), width});
  }

  // May give `count` or more.
  std::uint64_t read_flat(std::uint64_t count) { return read(ceil_log2(count)); }

  std::uint64_t read_phased(std::uint64_t count) {
    return take(primitives::phased_value(peek(), count, ceil_log2(count)));
  }

  std::uint64_t read_start_step_stop(StartStepStop code) {
    const auto group = code.group(primitives::group_named(peek(), code.group_of(code.count - 1)));
    skip(group.prefix.width);
    return group.first + read_phased(group.count);
  }

  // Throws `code`, or `truncated` if a read has passed the end.
  [[noreturn]] void reject(ErrorCode code) const { reject_at(stream_, position_, code); }

  // Throws `truncated` now if a read has passed the end.
  void require_no_overrun() const {
    if (position_ > 8 * stream_.size()) reject(ErrorCode::truncated);
  }

  // §2.3: throws unless only the zero padding of the last byte is unread.
  void finish() const { finish_at(stream_, position_); }

 private:
  std::uint64_t take(BitField field) {
    skip(field.width);
    return field.value;
  }

  static std::uint64_t peek_near_end(ByteView stream, std::uint64_t position);
  [[noreturn]] static void reject_at(ByteView stream, std::uint64_t position, ErrorCode code);
  static void finish_at(ByteView stream, std::uint64_t position);

  ByteView stream_;
  std::uint64_t whole_words_;  // the positions from whose byte on eight bytes can be loaded
  std::uint64_t position_ = 0;
};

}  // namespace pmzip::optimized
