#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

#include "pmzip/trace.hpp"

namespace pmzip::reference {

// Joins what a codec chose with what it cost. The bit and range coders call `spend`; the codec
// calls `step` once it has coded a choice.
class Trace {
 public:
  explicit Trace(StepListener listener = {}) : listener_(std::move(listener)) {}

  void spend(double bits) { spent_ += bits; }
  double spent() const { return spent_; }

  void step(Step step) {
    step.position = step_start_;
    step.bits = spent_ - step_start_;
    step_start_ = spent_;
    if (listener_) listener_(step);
  }

 private:
  StepListener listener_;
  double spent_ = 0;
  double step_start_ = 0;
};

// A byte that a dictionary codec writes as it is.
inline Step literal_step(std::string_view section, std::size_t offset, std::uint8_t byte) {
  return {.section = section,
          .choice = "literal",
          .offset = offset,
          .length = 1,
          .fields = {{"byte", byte}}};
}

}  // namespace pmzip::reference
