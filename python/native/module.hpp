#pragma once

// pmzip._native, whose types are in python/pmzip/_native.pyi. It is as thin as can be: defaults,
// checks of arguments and locks are the business of the Python modules above it.

#include "python/native/buffers.hpp"

namespace pmzip::python {

void bind_dictionary(py::module_& module);
void bind_frames(py::module_& module);
void bind_bare_streams(py::module_& module);
void bind_reference(py::module_& module);

}  // namespace pmzip::python
