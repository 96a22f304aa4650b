#pragma once

// spec/blend.md §5 and §9.2. `text` is always the text before the present position.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "pmzip/bytes.hpp"
#include "reference/blend/basics.hpp"

namespace pmzip::reference::blend {

class Match {
 public:
  explicit Match(int table_bits)
      : table_bits_(table_bits), positions_(std::size_t{1} << table_bits) {}

  bool exists() const { return pointer_ != 0; }
  std::uint8_t predicted_byte(ByteView text) const { return text[pointer_]; }
  int length() const { return length_; }
  int misses() const { return misses_; }

  // §5.1
  void search(ByteView text, std::uint64_t trail) {
    std::uint32_t& position = positions_[index(11, trail, 0, table_bits_)];
    const std::size_t rival = position;
    position = static_cast<std::uint32_t>(text.size());
    const std::size_t most = std::min<std::size_t>(32, rival);
    std::size_t common = 0;
    while (common < most && text[rival - 1 - common] == text[text.size() - 1 - common]) ++common;
    if (common >= 8 && static_cast<int>(common) > length_) {
      pointer_ = rival;
      length_ = static_cast<int>(common);
      misses_ = 0;
    }
  }

  // §5.2
  int grade() const {
    if (length_ < 16) return 1 + length_ / 2;
    if (length_ < 32) return 5 + length_ / 4;
    return 13 + one_if(length_ >= 64) + one_if(length_ >= 256);
  }

  // §9.2
  void move_on(ByteView text, std::uint8_t byte) {
    if (!exists()) return;
    if (predicted_byte(text) == byte) {
      ++length_;
    } else {
      length_ = 0;
      ++misses_;
    }
    if (length_ > 16) misses_ = 0;
    pointer_ = misses_ > 12 ? 0 : pointer_ + 1;
  }

 private:
  int table_bits_;
  std::vector<std::uint32_t> positions_;
  std::size_t pointer_ = 0;
  int length_ = 0;
  int misses_ = 0;
};

}  // namespace pmzip::reference::blend
