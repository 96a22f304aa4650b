#include <algorithm>
#include <thread>

#include "common/limits.hpp"
#include "library/stream_state.hpp"

namespace pmzip {

Stream::Stream(std::unique_ptr<State> state) : state_(std::move(state)) {}
Stream::Stream(Stream&& other) noexcept = default;
Stream& Stream::operator=(Stream&& other) noexcept = default;
Stream::~Stream() = default;

Transfer Stream::process(ByteView input, std::span<std::uint8_t> output, Action action) {
  if (!state_) throw Error(ErrorCode::bad_argument, "the stream has been moved from");
  return state_->process(input, output, action);
}

Transfer Stream::State::process(ByteView input, std::span<std::uint8_t> output, Action action) {
  if (failure_) std::rethrow_exception(failure_);
  Transfer transfer;
  try {
    advance(input, output, action, transfer);
  } catch (...) {
    failure_ = std::current_exception();
    // The caller must learn of the good output first; its next call throws.
    if (transfer.produced == 0) throw;
  }
  return transfer;
}

void Stream::State::advance(ByteView input, std::span<std::uint8_t> output, Action action,
                            Transfer& transfer) {
  // Workers are waited for only when nothing else can be done.
  bool wait = input.empty();
  bool concluded = false;
  const bool starts_next_frame = !input.empty() && end_reported_;
  for (;;) {
    const bool pause =
        action == Action::run && at_frame_end() && (transfer.consumed > 0 || !starts_next_frame);
    if (pending_.empty()) pending_ = next_output(wait || pause || concluded);
    wait = input.empty();
    if (!pending_.empty()) {
      const std::size_t count = std::min(pending_.size(), output.size() - transfer.produced);
      if (count == 0) return;
      std::copy_n(pending_.begin(), count, output.subspan(transfer.produced).begin());
      pending_ = pending_.subspan(count);
      transfer.produced += count;
    } else if (pause || concluded) {
      transfer.done = true;
      end_reported_ = at_frame_end();
      return;
    } else if (transfer.consumed < input.size()) {
      const std::size_t taken = push(input.subspan(transfer.consumed));
      transfer.consumed += taken;
      end_reported_ = false;
      wait = taken == 0;
    } else if (action == Action::run) {
      return;
    } else {
      conclude(action);
      concluded = true;
    }
  }
}

void Stream::State::pump(const Source& source, const Sink& sink) {
  // Small enough to stay in the cache between the source's copy and ours.
  Bytes buffer(64 * kKiB);
  while (const std::size_t count = source(buffer)) {
    for (ByteView input = ByteView(buffer).first(count); !input.empty();) {
      const std::size_t taken = push(input);
      input = input.subspan(taken);
      drain(sink, taken == 0);
    }
  }
  conclude(Action::finish);
  for (ByteView piece; !(piece = next_output(true)).empty();) sink(piece);
}

// Waits for the first piece at most, so that the workers are not left without input.
void Stream::State::drain(const Sink& sink, bool wait) {
  for (ByteView piece = next_output(wait); !piece.empty(); piece = next_output(false)) sink(piece);
}

unsigned optimized::threads_within(unsigned wanted, std::uint64_t limit, std::uint64_t memory,
                                   std::uint64_t spare) {
  require_memory(memory, limit);
  const std::uint64_t asked = wanted == 0 ? std::thread::hardware_concurrency() : wanted;
  const std::uint64_t affordable = (limit - spare) / memory;
  return static_cast<unsigned>(
      std::clamp<std::uint64_t>(std::min(asked, affordable), 1, kMaxThreads));
}

}  // namespace pmzip
