#include "python/native/interpreter.hpp"

#include <thread>
#include <utility>

#include "pmzip/damage.hpp"
#include "pmzip/trace.hpp"
#include "python/native/buffers.hpp"

namespace pmzip::python {
namespace {

// Taking the GIL from a busy thread costs 5 ms, so this is as often as is cheap.
constexpr std::chrono::milliseconds kPollInterval{50};

// Null while this thread holds the GIL.
thread_local Unlocked* unlocked_scope = nullptr;

// At exit, Python ends a daemon thread that asks for the GIL by unwinding its stack. That would
// abort the process at the first destructor, so such a thread sleeps until the end instead.
template <class Call>
auto enter_interpreter(Call c_function) {
  try {
    return c_function();
  } catch (...) {
    for (;;) std::this_thread::sleep_for(std::chrono::hours(1));
  }
}

void take_gil(PyThreadState* state) {
  enter_interpreter([state] { PyEval_RestoreThread(state); });
}

}  // namespace

Unlocked::Unlocked()
    : state_(PyEval_SaveThread()), next_poll_(std::chrono::steady_clock::now() + kPollInterval) {
  unlocked_scope = this;
}

Unlocked::~Unlocked() {
  unlocked_scope = nullptr;
  take_gil(state_);
}

Relocked::Relocked() : suspended_(std::exchange(unlocked_scope, nullptr)) {
  if (suspended_ != nullptr) take_gil(suspended_->state_);
}

Relocked::~Relocked() {
  if (suspended_ != nullptr) PyEval_SaveThread();
  unlocked_scope = suspended_;
}

void stop_work() { throw Error(ErrorCode::cancelled); }

void poll_signals() {
  if (unlocked_scope != nullptr) {
    const auto now = std::chrono::steady_clock::now();
    if (now < unlocked_scope->next_poll_) return;
    unlocked_scope->next_poll_ = now + kPollInterval;
  }
  const Relocked locked;
  if (PyErr_Occurred() != nullptr || PyErr_CheckSignals() != 0) stop_work();
}

Control interruptible() {
  Control control;
  control.set_listener([](const Progress&) { poll_signals(); });
  return control;
}

Source polling_source(ByteView bytes) {
  return [source = source_of(bytes)](std::span<std::uint8_t> space) {
    poll_signals();
    return source(space);
  };
}

py::object call(py::handle function, const py::tuple& arguments) {
  PyObject* const result =
      enter_interpreter([&] { return PyObject_CallObject(function.ptr(), arguments.ptr()); });
  if (result == nullptr) stop_work();
  return py::reinterpret_steal<py::object>(result);
}

void set_exception(const Error& error, ByteView text) {
  if (PyErr_Occurred() != nullptr) return;
  const py::object type = py::module_::import("pmzip._errors").attr("Error");
  const py::object exception = type(error.what(), error_name(error.code()));
  exception.attr("text") = copy_of(text);
  if (const auto* violation = dynamic_cast<const reference::Violation*>(&error)) {
    exception.attr("section") = violation->section();
  }
  if (const DamagePlace* place = damage_place(error)) exception.attr("offset") = place->offset;
  PyErr_SetObject(type.ptr(), exception.ptr());
}

}  // namespace pmzip::python
