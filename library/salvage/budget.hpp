#pragma once

#include <cstdint>

#include "pmzip/frame.hpp"

namespace pmzip::library {

// Holds attempts that fail to a multiple of the file's size. Without it, a file of false records
// that each claim all the rest as their payload would take quadratic time. The unit is the work of
// decoding one byte of a payload.
class Budget {
 public:
  // For an attempt after which `earned` bytes of the file are read. It may overdraw the budget
  // once.
  bool allows(std::uint64_t earned) const { return spent_ <= kPerByte * earned + kAllowance; }
  void spend(std::uint64_t work) { spent_ += work; }

  // A model must be set up, in a size that goes with the text's.
  static std::uint64_t work_of(const BlockInfo& block) {
    return block.payload_size + block.text_size / 16 + kKiB;
  }

 private:
  static constexpr std::uint64_t kPerByte = 4;
  static constexpr std::uint64_t kAllowance = 16 * kMiB;

  std::uint64_t spent_ = 0;
};

}  // namespace pmzip::library
