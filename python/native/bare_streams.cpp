// The formats with no frame: raw and zip98.

#include "common/limits.hpp"
#include "pmzip/ppmdh.hpp"
#include "python/native/module.hpp"

namespace pmzip::python {
namespace {

// Runs `code(input, sink)` without the GIL.
template <class Code>
py::bytes transform(const py::buffer& data, std::uint64_t max_size, Code code) {
  const Input input(data);
  Output output(max_size);
  without_gil([&] { code(input.bytes(), output.sink()); });
  return output.take();
}

py::bytes write_raw(const std::string& name, const py::buffer& data, std::uint64_t memory_limit) {
  return transform(data, kNoLimit, [&](ByteView text, const Sink& stream) {
    const Codec codec = Codec::parse(name);
    // This one streams, so it has no limit on size, as in a 7z archive.
    if (codec.name() == "ppmdh") {
      require_memory(codec.get("memory"), memory_limit);
      return encode_ppmdh(codec, polling_source(text), stream);
    }
    require_raw_size(text.size());
    require_memory(compression_memory({codec, text.size()}), memory_limit);
    stream(with_control::encode_raw(codec, text, interruptible()));
  });
}

py::bytes read_raw(const std::string& name, const py::buffer& data, std::uint64_t size,
                   std::uint64_t memory_limit) {
  return transform(data, size, [&](ByteView stream, const Sink& text) {
    const Codec codec = Codec::parse(name);
    if (codec.name() == "ppmdh") {
      return decode_ppmdh(codec, polling_source(stream), size, text, memory_limit);
    }
    require_raw_size(size);
    require_memory(decompression_memory({codec, size}), memory_limit);
    text(with_control::decode_raw(codec, stream, size, interruptible()));
  });
}

py::bytes write_zip98(const std::string& name, const py::buffer& data, std::uint64_t memory_limit) {
  return transform(data, kNoLimit, [&](ByteView text, const Sink& stream) {
    const Codec codec = Codec::parse(name);
    if (codec.has("memory")) require_memory(codec.get("memory"), memory_limit);
    encode_zip98(codec, polling_source(text), stream);
  });
}

py::bytes read_zip98(const py::buffer& data, std::uint64_t max_size, std::uint64_t memory_limit) {
  return transform(data, max_size, [&](ByteView stream, const Sink& text) {
    decode_zip98(polling_source(stream), text, memory_limit);
  });
}

}  // namespace

void bind_bare_streams(py::module_& module) {
  module.def("encode_raw", write_raw, py::arg("codec"), py::arg("text"), py::arg("memory_limit"));
  module.def("decode_raw", read_raw, py::arg("codec"), py::arg("stream"), py::arg("size"),
             py::arg("memory_limit"));
  module.def("encode_zip98", write_zip98, py::arg("codec"), py::arg("text"),
             py::arg("memory_limit"));
  module.def("decode_zip98", read_zip98, py::arg("stream"), py::arg("max_size"),
             py::arg("memory_limit"));
}

}  // namespace pmzip::python
