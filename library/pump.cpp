// The calls that do the whole work, and give the output to a sink.

#include <chrono>

#include "library/idle_guess.hpp"
#include "library/stream_state.hpp"

namespace pmzip {

using std::chrono::steady_clock;

void Stream::State::pump(ByteView input, const Sink& sink) {
  feed(input, sink);
  finish(sink);
}

void Stream::State::pump(const Source& source, const Sink& sink) {
  // Small enough to stay in the cache between the source's copy and ours.
  Bytes buffer(64 * kKiB);
  library::IdleGuess guess;
  while (!waiting_fault_ && !has_read_its_single_frame()) {
    if (watch_.settings().input_wait) {
      serve_until_input(sink);
    } else {
      guess.note_wait(serve_for(guess.patience(), sink));
    }
    watch_.check();
    const auto start = steady_clock::now();
    std::size_t count = 0;
    try {
      count = source(buffer);
    } catch (...) {
      // One thread would have written the blocks before this point.
      while (!jobs_.empty() && !watch_.settings().cancelled) drain(sink, true);
      throw;
    }
    if (count == 0) break;
    guess.note_read(count < buffer.size(), steady_clock::now() - start);
    feed(ByteView(buffer).first(count), sink);
  }
  finish(sink);
}

void Stream::State::feed(ByteView input, const Sink& sink) {
  while (!input.empty() && !has_read_its_single_frame()) {
    const std::size_t taken = push_in_turn(input);
    input = input.subspan(taken);
    drain(sink, taken == 0);
  }
}

// Waits for the first piece at most, so that the workers are not left without input.
void Stream::State::drain(const Sink& sink, bool wait) {
  for (ByteView piece = output_in_turn(wait); !piece.empty(); piece = output_in_turn(false)) {
    sink(piece);
  }
}

void Stream::State::finish(const Sink& sink) {
  conclude_in_turn(Action::finish);
  for (ByteView piece; !(piece = output_in_turn(true)).empty();) sink(piece);
}

// Writes blocks as the workers finish them, until none is left or the source has input.
void Stream::State::serve_until_input(const Sink& sink) {
  while (!jobs_.empty() && !watch_.settings().input_wait(library::kTick)) {
    watch_.report();
    drain(sink, false);
  }
}

// The same, for a time. Returns how long it took.
std::chrono::nanoseconds Stream::State::serve_for(std::chrono::nanoseconds patience,
                                                  const Sink& sink) {
  const auto start = steady_clock::now();
  while (!jobs_.empty() && steady_clock::now() - start < patience) {
    if (!jobs_.next_is_ready(library::kTick)) watch_.report();
    drain(sink, false);
  }
  return steady_clock::now() - start;
}

}  // namespace pmzip
