#pragma once

#include <array>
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
  ByteView rest() { return std::exchange(bytes_, {}); }

  // Mostly with limits so low that short texts reach them.
  Codec settings_for(const CodecInfo& info);
  Codec any_codec();

 private:
  ByteView bytes_;
};

// A few changed bytes and a changed length, or nothing.
class Damage {
 public:
  explicit Damage(Input& input);

  Bytes done_to(Bytes stream) const;

 private:
  struct Flip {
    std::uint64_t place;
    std::uint8_t bits;
  };

  std::array<Flip, 3> flips_{};
  std::size_t flip_count_ = 0;
  std::uint64_t length_change_ = 0;
};

}  // namespace pmzip::fuzz
