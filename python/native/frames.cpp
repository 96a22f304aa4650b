// The pmz format: streams, and readers that seek.

#include <algorithm>

#include "pmzip/dictionary.hpp"
#include "pmzip/range.hpp"
#include "python/native/module.hpp"

namespace pmzip::python {
namespace {

struct FrameStream {
  Stream stream;
  // Whether a call waits for other threads' blocks, rather than leave them to a later call.
  bool waits_for_blocks;
};

FrameStream make_compressor(const std::string& codec, std::uint64_t block_size, unsigned threads,
                            std::uint64_t memory_limit, const Dictionary* dictionary) {
  const CompressOptions options{Codec::parse(codec), block_size, threads, memory_limit};
  if (dictionary == nullptr) return {with_control::Compressor(options, interruptible()), false};
  return {with_dictionary::Compressor(*dictionary, options, interruptible()), false};
}

FrameStream make_decompressor(unsigned threads, std::uint64_t memory_limit, std::uint64_t max_size,
                              const Dictionary* dictionary) {
  const DecompressOptions options{threads, memory_limit, max_size};
  if (dictionary == nullptr) return {with_control::Decompressor(options, interruptible()), true};
  return {with_dictionary::Decompressor(*dictionary, options, interruptible()), true};
}

// Gives the output, how much of the input was consumed, and whether the action is done.
py::tuple process(FrameStream& self, const py::buffer& data, int action_number,
                  std::uint64_t max_length) {
  const auto action = static_cast<Action>(action_number);
  const Input input(data);
  Output output(max_length);
  ByteView rest = input.bytes();
  bool done = false;
  without_gil([&] {
    for (bool goes_on = true; goes_on && !done;) {
      const std::span<std::uint8_t> room = output.room();
      const Transfer transfer = self.stream.process(rest, room, action);
      rest = rest.subspan(transfer.consumed);
      output.add(transfer.produced);
      done = transfer.done;
      const bool may_have_more =
          transfer.produced == room.size() || (self.waits_for_blocks && self.stream.is_busy());
      goes_on = !output.is_full() && (action != Action::run || !rest.empty() || may_have_more);
    }
  });
  return py::make_tuple(output.take(), input.bytes().size() - rest.size(), done);
}

// `fetch(offset, size)` gives at most that many bytes of the file.
SourceAt fetching_from(const py::function& fetch) {
  return [fetch](std::uint64_t offset, std::span<std::uint8_t> space) {
    const Relocked locked;
    const Input piece(call(fetch, py::make_tuple(offset, space.size())));
    if (piece.bytes().size() > space.size()) {
      throw Error(ErrorCode::bad_argument, "the file gave more bytes than it was asked for");
    }
    std::ranges::copy(piece.bytes(), space.begin());
    return piece.bytes().size();
  };
}

RangeReader make_reader(const py::function& fetch, bool can_seek, unsigned threads,
                        std::uint64_t memory_limit, std::uint64_t max_size,
                        const Dictionary* dictionary) {
  SourceAt frames = fetching_from(fetch);
  if (!can_seek) {
    frames = forward_only([frames](std::span<std::uint8_t> space) { return frames(0, space); });
  }
  const DecompressOptions options{threads, memory_limit, max_size};
  if (dictionary == nullptr) return RangeReader(frames, options, interruptible());
  return RangeReader(frames, options, interruptible(), *dictionary);
}

// Stops at the end of a block.
py::bytes read_some(RangeReader& reader, std::uint64_t offset, std::size_t size) {
  ByteView rest;
  without_gil([&] { rest = reader.peek(offset); });
  return copy_of(rest.first(std::min(size, rest.size())));
}

py::bytes read_rest(RangeReader& reader, std::uint64_t offset) {
  Output text;
  without_gil([&] { reader.read(offset, kNoLimit, text.sink()); });
  return text.take();
}

std::uint64_t text_size(RangeReader& reader, std::uint64_t at_most) {
  std::uint64_t size = 0;
  without_gil([&] { size = reader.size(at_most); });
  return size;
}

}  // namespace

void bind_frames(py::module_& module) {
  module.attr("RUN") = static_cast<int>(Action::run);
  module.attr("FLUSH") = static_cast<int>(Action::flush);
  module.attr("FINISH") = static_cast<int>(Action::finish);

  py::class_<FrameStream>(module, "Stream", py::module_local())
      .def("process", process, py::arg("data"), py::arg("action"), py::arg("max_length"))
      .def("is_busy", [](const FrameStream& self) { return self.stream.is_busy(); });
  module.def("compressor", make_compressor, py::arg("codec"), py::arg("block_size"),
             py::arg("threads"), py::arg("memory_limit"), py::arg("dictionary"));
  module.def("decompressor", make_decompressor, py::arg("threads"), py::arg("memory_limit"),
             py::arg("max_size"), py::arg("dictionary"));

  py::class_<RangeReader>(module, "Reader", py::module_local())
      .def(py::init(&make_reader), py::arg("fetch"), py::arg("can_seek"), py::arg("threads"),
           py::arg("memory_limit"), py::arg("max_size"), py::arg("dictionary"))
      .def("read_some", read_some, py::arg("offset"), py::arg("size"))
      .def("read_rest", read_rest, py::arg("offset"))
      .def("size", text_size, py::arg("at_most"));
}

}  // namespace pmzip::python
