#pragma once

#include <cstdint>
#include <utility>

#include "pmzip/codec.hpp"

namespace pmzip::fuzz {

// The fuzzer's bytes, read as choices and then as data. Each choice has a fixed width, so that a
// mutation of one leaves the others as they were. Past the end, all choices are 0.
class Input {
 public:
  explicit Input(ByteView bytes) : bytes_(bytes) {}

  // Takes `width` bytes, up to 8.
  std::uint64_t number(int width);
  bool flag() { return number(1) % 2 == 1; }
  bool empty() const { return bytes_.empty(); }
  // Fewer if there are no more.
  ByteView take(std::size_t count);
  ByteView rest() { return std::exchange(bytes_, {}); }

  // Mostly with limits so low that short texts reach them.
  Codec settings_for(const CodecInfo& info);

 private:
  ByteView bytes_;
};

// Under ASan, allocating a large model takes far longer than coding a short text.
Codec with_memory_at_most(const Codec& codec, std::uint64_t most);

// Appends what `Input::settings_for` reads back, or lower settings where they are above 65535.
void put_settings(Bytes& bytes, const Codec& codec);
// Appends what `Input::number` reads back.
void put_number(Bytes& bytes, std::uint64_t value, int width);

}  // namespace pmzip::fuzz
