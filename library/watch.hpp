#pragma once

#include <atomic>
#include <chrono>
#include <mutex>

#include "pmzip/control.hpp"

namespace pmzip {

struct __attribute__((visibility("hidden"))) Control::State {
  static State& of(const Control& control) { return *control.state_; }

  std::function<void(const Progress&)> listener;
  std::function<bool(std::chrono::milliseconds)> input_wait;
  std::uint64_t thread_memory = kNoLimit;
  bool single_frame = false;

  std::atomic<bool> cancelled = false;
  std::mutex mutex;
  Progress progress;  // under the mutex
};

namespace library {

struct Amounts {
  std::uint64_t input = 0;
  std::uint64_t output = 0;
};

// The work's side of a Control: it counts progress, and learns of cancelling.
class Watch {
 public:
  explicit Watch(const Control& control);

  const Control::State& settings() const { return state_; }

  // These two are for any thread.

  // Throws `cancelled` if the work is.
  void check() const;
  // A block under way has come as far as `done`. `counted` is what has been counted of it so far.
  void advance(Amounts& counted, Amounts done) const;

  // These two are for the caller's thread only.

  // Tells the listener, and then checks.
  void report() const;
  // The work is finished up to `total`, which takes in a block of which `counted` was counted.
  // Reports if that is news.
  void finish(Amounts total, Amounts counted = {}) const;

 private:
  Control control_;
  Control::State& state_;
};

}  // namespace library
}  // namespace pmzip
