#pragma once

// Working beside the interpreter: the GIL, signals, and calls back into Python.
//
// When Python raises an exception in the middle of the work, it is left pending in the interpreter,
// and the work is unwound by the error `cancelled`. So the libraries never hold a Python object.

#include <pybind11/pybind11.h>

#include <chrono>

#include "pmzip/control.hpp"

namespace pmzip::python {

namespace py = pybind11;

// Lets other threads run while it lives.
class Unlocked {
 public:
  Unlocked();
  Unlocked(const Unlocked&) = delete;
  ~Unlocked();

 private:
  friend class Relocked;
  friend void poll_signals();

  PyThreadState* state_;
  std::chrono::steady_clock::time_point next_poll_;
};

// Holds the GIL while it lives, whether or not the thread had let go of it.
class Relocked {
 public:
  Relocked();
  Relocked(const Relocked&) = delete;
  ~Relocked();

 private:
  Unlocked* suspended_;
};

template <class Work>
void without_gil(Work work) {
  {
    const Unlocked unlocked;
    work();
  }
  // A stream holds an error back for its next call if there is output to give first.
  if (PyErr_Occurred() != nullptr) throw py::error_already_set();
}

// Unwinds the work for the exception that is pending.
[[noreturn]] void stop_work();

// Runs Python's signal handlers, at most every few hundredths of a second, and stops the work if
// one raises.
void poll_signals();
// One whose listener is `poll_signals`.
Control interruptible();
// For coders that take no Control: it polls at each read. `bytes` must outlive it.
Source polling_source(ByteView bytes);

// Needs the GIL. Stops the work if the function raises.
py::object call(py::handle function, const py::tuple& arguments);

// Makes `error` the pending exception, unless Python has raised one. `text` came before the fault.
void set_exception(const Error& error, ByteView text = {});

}  // namespace pmzip::python
