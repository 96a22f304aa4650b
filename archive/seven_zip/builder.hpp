#pragma once

#include <cstdint>
#include <initializer_list>

#include "archive/container.hpp"
#include "archive/seven_zip/layout.hpp"

namespace pmzip::archive::seven_zip {

// Writes the items that `Cursor` reads.
class Builder {
 public:
  const Bytes& bytes() const { return bytes_; }

  Builder& put(ByteView more) {
    for (const std::uint8_t byte : more) bytes_.push_back(byte);
    return *this;
  }

  Builder& put(std::initializer_list<std::uint8_t> more) { return put({more.begin(), more.end()}); }

  Builder& fixed(std::uint64_t value, int width) {
    for (; width > 0; --width, value >>= 8) bytes_.push_back(static_cast<std::uint8_t>(value));
    return *this;
  }

  Builder& number(std::uint64_t value) {
    int width = 0;
    while (width < 8 && value >> 7 * (width + 1) != 0) ++width;
    const std::uint64_t high = width == 8 ? 0 : value >> 8 * width;
    return fixed(0xFF00U >> width | high, 1).fixed(value, width);
  }

  // One property of the files.
  Builder& record(Tag tag, const Builder& content) {
    return put({tag}).number(content.bytes_.size()).put(content.bytes_);
  }

 private:
  Bytes bytes_;
};

// The first `kStartSize` bytes of an archive that has `header` behind that much data.
inline Bytes start_for(ByteView header, std::uint64_t data_size) {
  const Bytes fields =
      Builder().fixed(data_size, 8).fixed(header.size(), 8).fixed(crc_of(header), 4).bytes();
  return Builder().put(kSignature).put({0, 4}).fixed(crc_of(fields), 4).put(fields).bytes();
}

}  // namespace pmzip::archive::seven_zip
