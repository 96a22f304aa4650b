#include "library/stream_state.hpp"

namespace pmzip {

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
