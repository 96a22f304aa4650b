#pragma once

// spec/ppmii.md §2.3, §3.1 and §3.3: what is learnt across contexts.

#include <array>
#include <cstdint>

#include "reference/ppmii/context.hpp"

namespace pmzip::reference::ppmii {

// A running mean of the widths that escapes have earned.
struct EscapeCell {
  int withdraw();
  void after_escape(int scale);
  void after_symbol();

  std::uint16_t sum = 0;
  int shift = 3;
  int countdown = 7;
};

class Estimators {
 public:
  static constexpr int kBinaryScale = 16384;

  explicit Estimators(int max_order);

  int& hit_probability(const Context& binary);
  EscapeCell& escape_cell(const Context& context, int excluded);

  void after_first_choice(bool easy);
  void reset_streak() { streak_ = first_streak_; }

 private:
  std::array<std::array<int, 64>, 25> binary_{};
  std::array<std::array<EscapeCell, 32>, 24> escape_{};
  bool easy_ = false;
  std::int32_t first_streak_;
  std::int32_t streak_;
};

}  // namespace pmzip::reference::ppmii
