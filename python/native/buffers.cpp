#include "python/native/buffers.hpp"

#include <algorithm>

namespace pmzip::python {
namespace {

constexpr std::size_t kFirstCapacity = 4 * kKiB;
// Each growth takes the GIL. Pages that are never written cost nothing.
constexpr std::size_t kLeastGrowth = 256 * kKiB;

}  // namespace

Input::Input(py::handle buffer)
    : view_(py::reinterpret_steal<py::object>(
          PyMemoryView_GetContiguous(buffer.ptr(), PyBUF_READ, 'C'))) {
  if (!view_) throw py::error_already_set();
}

ByteView Input::bytes() const {
  const Py_buffer& buffer = *PyMemoryView_GET_BUFFER(view_.ptr());
  return {static_cast<const std::uint8_t*>(buffer.buf), static_cast<std::size_t>(buffer.len)};
}

Output::Output(std::uint64_t limit)
    : limit_(static_cast<std::size_t>(std::min<std::uint64_t>(limit, PY_SSIZE_T_MAX))),
      capacity_(std::min(limit_, kFirstCapacity)),
      bytes_(PyBytes_FromStringAndSize(nullptr, static_cast<Py_ssize_t>(capacity_))) {
  if (bytes_ == nullptr) throw py::error_already_set();
}

std::span<std::uint8_t> Output::room(std::size_t wanted) {
  if (capacity_ - size_ < wanted && capacity_ < limit_) {
    const std::size_t growth = std::max({wanted, size_ / 2, kLeastGrowth});
    resize(size_ + std::min(growth, limit_ - size_));
  }
  return {reinterpret_cast<std::uint8_t*>(PyBytes_AS_STRING(bytes_)) + size_, capacity_ - size_};
}

Sink Output::sink() {
  return [this](ByteView piece) {
    if (piece.size() > limit_ - size_) {
      throw Error(ErrorCode::too_large, "the text is larger than " + format_size(limit_));
    }
    std::ranges::copy(piece, room(piece.size()).begin());
    add(piece.size());
    poll_signals();
  };
}

py::bytes Output::take() {
  resize(size_);
  return py::reinterpret_steal<py::bytes>(std::exchange(bytes_, nullptr));
}

void Output::resize(std::size_t capacity) {
  const Relocked locked;
  if (_PyBytes_Resize(&bytes_, static_cast<Py_ssize_t>(capacity)) != 0) stop_work();
  capacity_ = capacity;
}

py::bytes copy_of(ByteView bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

}  // namespace pmzip::python
