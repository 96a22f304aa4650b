#include "library/stream_state.hpp"

#include <algorithm>
#include <thread>

#include "common/limits.hpp"
#include "optimized/engine.hpp"

namespace pmzip {

void Stream::State::plan_threads(unsigned wanted, std::uint64_t limit, std::uint64_t memory,
                                 std::uint64_t spare) {
  require_memory(memory, limit);
  const std::uint64_t asked = wanted == 0 ? std::thread::hardware_concurrency() : wanted;
  const std::uint64_t budget = std::min(limit, watch_.settings().thread_memory);
  const std::uint64_t affordable = (budget - std::min(budget, spare)) / memory;
  auto threads =
      static_cast<unsigned>(std::clamp<std::uint64_t>(std::min(asked, affordable), 1, kMaxThreads));
  while (threads > 1 && !optimized::has_room_for_threads(threads, threads * memory + spare)) {
    --threads;
  }
  jobs_.set_threads(threads);
}

std::size_t Stream::State::push_in_turn(ByteView input) {
  try {
    if (!waiting_fault_) return push(input);
  } catch (const std::exception&) {
    waiting_fault_ = std::current_exception();
  }
  return 0;
}

void Stream::State::conclude_in_turn(Action action) {
  try {
    if (!waiting_fault_) conclude(action);
  } catch (const std::exception&) {
    waiting_fault_ = std::current_exception();
  }
}

ByteView Stream::State::output_in_turn(bool wait) {
  watch_.check();
  const ByteView piece = next_output(wait);
  if (piece.empty() && jobs_.empty() && waiting_fault_) std::rethrow_exception(waiting_fault_);
  return piece;
}

bool Stream::State::has_read_its_single_frame() const {
  return watch_.settings().single_frame && at_frame_end();
}

}  // namespace pmzip
