#pragma once

#include <bit>
#include <cstdint>
#include <string>
#include <vector>

#include "pmzip/bytes.hpp"
#include "pmzip/error.hpp"

namespace pmzip::archive::seven_zip {

[[noreturn]] inline void corrupt(const std::string& cause) {
  throw Error(ErrorCode::bad_archive, "the 7z header is corrupt: " + cause);
}

// Reads the items that a header is made of, and never past its end.
class Cursor {
 public:
  explicit Cursor(ByteView bytes) : rest_(bytes) {}

  std::size_t left() const { return rest_.size(); }

  ByteView take(std::uint64_t count) {
    if (count > rest_.size()) corrupt("it ends in the midst of an item");
    const ByteView taken = rest_.first(count);
    rest_ = rest_.subspan(count);
    return taken;
  }

  std::uint8_t byte() { return take(1)[0]; }

  // Passes over the next byte if it is this tag.
  bool accept(std::uint8_t tag) {
    if (rest_.empty() || rest_[0] != tag) return false;
    take(1);
    return true;
  }

  void expect(std::uint8_t tag, const char* what) {
    if (!accept(tag)) corrupt(std::string(what) + " is missing");
  }

  // Little-endian, of up to eight bytes.
  std::uint64_t fixed(std::size_t width) {
    std::uint64_t value = 0;
    for (std::size_t place = 0; place < width; ++place) value |= std::uint64_t{byte()} << 8 * place;
    return value;
  }

  std::uint32_t fixed32() { return static_cast<std::uint32_t>(fixed(4)); }

  // The first byte's leading ones tell how many low bytes follow. The rest of it is the high part.
  std::uint64_t number() {
    const std::uint8_t first = byte();
    const int width = std::countl_one(first);
    const std::uint64_t low = fixed(width);
    return width == 8 ? low : low | std::uint64_t{first & (0x7FU >> width)} << 8 * width;
  }

  std::vector<bool> bitmap(std::size_t count) {
    const ByteView bytes = take((count + 7) / 8);
    std::vector<bool> bits(count);
    for (std::size_t bit = 0; bit < count; ++bit)
      bits[bit] = (bytes[bit / 8] << bit % 8 & 0x80) != 0;
    return bits;
  }

 private:
  ByteView rest_;
};

}  // namespace pmzip::archive::seven_zip
