#include "pmzip/dictionary.hpp"

#include <optional>

#include "python/native/module.hpp"

namespace pmzip::python {
namespace {

Dictionary make_dictionary(const py::buffer& sample, const std::string& codec, bool deferred) {
  const Input input(sample);
  std::optional<Dictionary> made;
  without_gil([&] {
    const Codec parsed = Codec::parse(codec);
    made = deferred ? Dictionary::deferred(input.bytes(), parsed)
                    : Dictionary(input.bytes(), parsed, interruptible());
  });
  return *made;  // NOLINT(bugprone-unchecked-optional-access)
}

py::bytes compress_message(const Dictionary& dictionary, const py::buffer& text) {
  const Input input(text);
  Bytes message;
  without_gil([&] { message = dictionary.compress(input.bytes(), interruptible()); });
  return copy_of(message);
}

py::bytes decompress_message(const Dictionary& dictionary, const py::buffer& message,
                             std::uint64_t max_size) {
  const Input input(message);
  Bytes text;
  without_gil([&] { text = dictionary.decompress(input.bytes(), max_size, interruptible()); });
  return copy_of(text);
}

}  // namespace

void bind_dictionary(py::module_& module) {
  module.attr("DEFAULT_DICTIONARY_CODEC") = default_dictionary_codec().to_string();
  module.def(
      "primed_level_codec", [](int level) { return primed_level_codec(level).to_string(); },
      py::arg("level"));
  py::class_<Dictionary>(module, "Dictionary", py::module_local())
      .def(py::init(&make_dictionary), py::arg("sample"), py::arg("codec"), py::arg("deferred"))
      .def("compress", compress_message, py::arg("text"))
      .def("decompress", decompress_message, py::arg("message"), py::arg("max_size"))
      .def("sample", [](const Dictionary& self) { return copy_of(self.sample()); })
      .def("codec", [](const Dictionary& self) { return self.codec().to_string(); });
}

}  // namespace pmzip::python
