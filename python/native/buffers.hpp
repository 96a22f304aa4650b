#pragma once

// Bytes on their way in and out. Both classes need the GIL to be made and destroyed.

#include "python/native/interpreter.hpp"

namespace pmzip::python {

// The bytes of any buffer, which cannot be resized or freed meanwhile. They are copied only if they
// do not lie in one piece.
class Input {
 public:
  explicit Input(py::handle buffer);

  ByteView bytes() const;

 private:
  py::object view_;
};

// A bytes object that is filled in place, with or without the GIL.
class Output {
 public:
  explicit Output(std::uint64_t limit = kNoLimit);
  Output(const Output&) = delete;
  ~Output() { Py_XDECREF(bytes_); }

  bool is_full() const { return size_ == limit_; }
  // At least `wanted` bytes, as far as the limit allows.
  std::span<std::uint8_t> room(std::size_t wanted = 1);
  void add(std::size_t count) { size_ += count; }
  // Throws `too_large` rather than pass the limit.
  Sink sink();

  // Needs the GIL, and is the last call.
  py::bytes take();

 private:
  void resize(std::size_t capacity);

  std::size_t limit_;
  std::size_t capacity_;
  std::size_t size_ = 0;
  PyObject* bytes_;
};

py::bytes copy_of(ByteView bytes);

}  // namespace pmzip::python
