// The streaming objects: the caller brings the buffers for both input and output.

#include <algorithm>

#include "library/stream_state.hpp"

namespace pmzip {
namespace {

Stream::State& live(const std::unique_ptr<Stream::State>& state) {
  if (!state) throw Error(ErrorCode::bad_argument, "the stream has been moved from");
  return *state;
}

}  // namespace

Stream::Stream(std::unique_ptr<State> state) : state_(std::move(state)) {}
Stream::Stream(Stream&& other) noexcept = default;
Stream& Stream::operator=(Stream&& other) noexcept = default;
Stream::~Stream() = default;

Transfer Stream::process(ByteView input, std::span<std::uint8_t> output, Action action) {
  return live(state_).process(input, output, action);
}

bool Stream::is_busy() const { return state_ && state_->is_busy(); }

std::size_t Stream::take_finished(std::span<std::uint8_t> output) {
  return live(state_).take_finished(output);
}

template <class Step>
Transfer Stream::State::remembering_failure(Step step) {
  if (failure_) std::rethrow_exception(failure_);
  Transfer transfer;
  try {
    step(transfer);
  } catch (...) {
    failure_ = std::current_exception();
    jobs_.give_up_threads();
    // The caller must learn of the good output first; its next call throws.
    if (transfer.produced == 0) throw;
  }
  return transfer;
}

Transfer Stream::State::process(ByteView input, std::span<std::uint8_t> output, Action action) {
  return remembering_failure([&](Transfer& transfer) { advance(input, output, action, transfer); });
}

// An error that is still to be thrown counts, so that a caller with idle input learns of it.
bool Stream::State::is_busy() const {
  return !pending_.empty() || holds_output() || !jobs_.empty() || waiting_fault_ || failure_;
}

std::size_t Stream::State::take_finished(std::span<std::uint8_t> output) {
  const auto take = [&](Transfer& transfer) {
    do {
      if (pending_.empty()) pending_ = output_in_turn(false);
    } while (copy_pending(output, transfer));
  };
  return remembering_failure(take).produced;
}

// Returns whether there was both a byte to copy and room for it.
bool Stream::State::copy_pending(std::span<std::uint8_t> output, Transfer& transfer) {
  const std::size_t count = std::min(pending_.size(), output.size() - transfer.produced);
  std::copy_n(pending_.begin(), count, output.subspan(transfer.produced).begin());
  pending_ = pending_.subspan(count);
  transfer.produced += count;
  return count != 0;
}

void Stream::State::advance(ByteView input, std::span<std::uint8_t> output, Action action,
                            Transfer& transfer) {
  // Workers are waited for only when nothing else can be done.
  bool wait = input.empty();
  bool concluded = false;
  const bool goes_past_frame_end = !input.empty() && end_reported_;
  for (;;) {
    const bool stops_at_frame_end =
        action == Action::run && at_frame_end() && (transfer.consumed > 0 || !goes_past_frame_end);
    const bool ends = concluded || stops_at_frame_end || has_read_its_single_frame();
    if (pending_.empty()) pending_ = output_in_turn(wait || ends);
    wait = input.empty();
    if (!pending_.empty()) {
      if (!copy_pending(output, transfer)) return;
    } else if (ends) {
      transfer.done = true;
      end_reported_ = at_frame_end();
      return;
    } else if (transfer.consumed < input.size()) {
      const std::size_t taken = push_in_turn(input.subspan(transfer.consumed));
      transfer.consumed += taken;
      end_reported_ = false;
      wait = taken == 0;
    } else if (action == Action::run) {
      return;
    } else {
      conclude_in_turn(action);
      concluded = true;
    }
  }
}

}  // namespace pmzip
