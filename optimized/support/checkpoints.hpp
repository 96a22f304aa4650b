#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <utility>

#include "optimized/support/tuning.hpp"

namespace pmzip::optimized {

// The places at which a coding loop pauses, to report its progress and to let itself be stopped.
// The inner loop only compares with `stop` where it would compare with the size:
//
//   for (std::size_t position = 0; position < size; checkpoints.pass(position)) {
//     const std::size_t stop = checkpoints.next_stop(size);
//     while (position < stop) position += code_one_step(position);
//   }
//
// A step may run past the stop. Nothing but the pause may depend on it, so it changes no bit.
// A decoder passes only text that it is sure of: if it may have read past the end of its stream,
// it must first throw `truncated`.
class Checkpoints {
 public:
  // Is told how many bytes of the text are done, and may throw to stop the work.
  using Listener = std::function<void(std::size_t)>;

  // With an interval of 1, a decoder passes a checkpoint after each step.
  explicit Checkpoints(Listener listener = {}, std::size_t interval = tuning::kCheckpointInterval)
      : listener_(std::move(listener)), interval_(interval), due_(interval) {}

  // Beyond the last position passed, unless that is `end`.
  std::size_t next_stop(std::size_t end) const { return std::min(due_, end); }

  void pass(std::size_t position) {
    passed_ = position;
    if (position >= due_) report();
  }

  // For long work that codes no text, such as building an index of `bytes` bytes.
  void count_preparation(std::size_t bytes) {
    prepared_ += bytes;
    if (prepared_ >= interval_) report();
  }

  // After a decoder has thrown: this much of its text is what the stream says.
  std::size_t passed() const { return passed_; }

 private:
  // Out of line, to keep it out of the loops that inline all that they call.
  [[gnu::noinline]] void report() {
    due_ = passed_ + interval_;
    prepared_ = 0;
    if (listener_) listener_(passed_);
  }

  Listener listener_;
  std::size_t interval_;
  std::size_t due_;
  std::size_t passed_ = 0;
  std::size_t prepared_ = 0;
};

}  // namespace pmzip::optimized
