#include "library/watch.hpp"

#include <algorithm>

namespace pmzip {

Control::Control() : state_(std::make_shared<State>()) {}
Control::Control(const Control& other) = default;
Control& Control::operator=(const Control& other) = default;
Control::~Control() = default;

void Control::cancel() const noexcept { state_->cancelled = true; }

Progress Control::progress() const {
  const std::lock_guard lock(state_->mutex);
  return state_->progress;
}

void Control::set_listener(std::function<void(const Progress&)> listener) {
  state_->listener = std::move(listener);
}

void Control::set_input_wait(std::function<bool(std::chrono::milliseconds)> wait) {
  state_->input_wait = std::move(wait);
}

void Control::set_thread_memory(std::uint64_t bytes) { state_->thread_memory = bytes; }

void Control::set_single_frame(bool single) { state_->single_frame = single; }

namespace library {

Watch::Watch(const Control& control) : control_(control), state_(Control::State::of(control)) {
  const std::lock_guard lock(state_.mutex);
  state_.progress = {};
}

void Watch::check() const {
  if (state_.cancelled) throw Error(ErrorCode::cancelled);
}

void Watch::advance(Amounts& counted, Amounts done) const {
  // A block that ran out of memory starts again, and is not counted twice.
  done = {std::max(done.input, counted.input), std::max(done.output, counted.output)};
  const std::lock_guard lock(state_.mutex);
  state_.progress.input += done.input - counted.input;
  state_.progress.output += done.output - counted.output;
  counted = done;
}

void Watch::report() const {
  if (state_.listener) state_.listener(control_.progress());
  check();
}

void Watch::finish(Amounts total, Amounts counted) const {
  {
    const std::lock_guard lock(state_.mutex);
    Progress& now = state_.progress;
    if (total.input == now.finished_input && total.output == now.finished_output) return;
    now = {.input = now.input - counted.input + (total.input - now.finished_input),
           .output = now.output - counted.output + (total.output - now.finished_output),
           .finished_input = total.input,
           .finished_output = total.output};
  }
  report();
}

}  // namespace library
}  // namespace pmzip
