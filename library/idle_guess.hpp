#pragma once

#include <algorithm>
#include <chrono>

namespace pmzip::library {

// Only the caller's thread may call the sink, so no block is written while that thread is blocked
// in the source. If the source cannot say whether it would block, this guesses how long to wait for
// the workers before the next read.
//
// A short read hints that the input has run dry, but a busy pipe gives such reads too, and waiting
// after each would leave one worker at a time. So all waits together are held to a small allowance
// plus the time for which the source has really blocked.
class IdleGuess {
 public:
  using Duration = std::chrono::nanoseconds;

  static constexpr Duration kAllowance = std::chrono::milliseconds(200);
  static constexpr Duration kBlockedRead = std::chrono::milliseconds(50);

  void note_read(bool was_short, Duration took) {
    const bool blocked = took >= kBlockedRead;
    if (blocked) credit_ += took;
    seems_dry_ = was_short || blocked;
  }

  void note_wait(Duration took) { credit_ -= std::min(credit_, took); }

  Duration patience() const { return seems_dry_ ? credit_ : Duration::zero(); }

 private:
  Duration credit_ = kAllowance;
  bool seems_dry_ = false;
};

}  // namespace pmzip::library
