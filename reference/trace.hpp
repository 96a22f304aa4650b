#pragma once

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

}  // namespace pmzip::reference
