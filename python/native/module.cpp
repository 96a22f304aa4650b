#include "python/native/module.hpp"

namespace pmzip::python {
namespace {

void translate(std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param)
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const Error& error) {
    set_exception(error);
  }
}

void bind_constants(py::module_& module) {
  py::list names;
  for (const CodecInfo& info : codecs()) names.append(info.name);
  module.attr("CODECS") = py::tuple(names);
  module.attr("VERSION") = version();
  module.attr("DEFAULT_LEVEL") = kDefaultLevel;
  module.attr("DEFAULT_BLOCK_SIZE") = kDefaultBlockSize;
  module.attr("MAX_THREADS") = kMaxThreads;
  module.attr("NO_LIMIT") = kNoLimit;
  module.def(
      "level_codec", [](int level) { return level_codec(level).to_string(); }, py::arg("level"));
  module.def(
      "full_codec", [](const std::string& text) { return Codec::parse(text).to_string(); },
      py::arg("codec"));
}

}  // namespace
}  // namespace pmzip::python

PYBIND11_MODULE(_native, module) {
  using namespace pmzip::python;
  py::register_local_exception_translator(translate);
  bind_constants(module);
  bind_dictionary(module);
  bind_frames(module);
  bind_bare_streams(module);
  bind_reference(module);
}
