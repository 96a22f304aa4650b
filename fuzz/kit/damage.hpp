#pragma once

#include <array>
#include <cstdint>

#include "conformance/generators.hpp"
#include "fuzz/kit/input.hpp"

namespace pmzip::fuzz {

// A few changed bytes and a changed length, or nothing.
class Damage {
 public:
  Damage() = default;
  explicit Damage(Input& input);
  void append_to(Bytes& input) const;

  bool is_none() const { return flip_count_ == 0 && length_change_ < kFirstCut; }
  Bytes done_to(Bytes stream) const;
  void mutate(conformance::Random& random);

 private:
  // The values of `length_change_` that take one byte off, and that add one zero.
  static constexpr std::uint64_t kFirstCut = 200;
  static constexpr std::uint64_t kFirstPadding = 248;

  struct Flip {
    // From the end, where the model is fullest.
    std::uint64_t place;
    std::uint8_t bits;
  };

  std::array<Flip, 3> flips_{};
  std::size_t flip_count_ = 0;
  std::uint64_t length_change_ = 0;
};

}  // namespace pmzip::fuzz
