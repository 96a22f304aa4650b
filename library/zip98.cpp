// zip98 under a control. Its coders read and write in short pieces, so watching those is enough.

#include "library/watch.hpp"

namespace pmzip {
namespace {

template <class Code>
void code_watched(const Source& source, const Sink& sink, const Control& control, Code code) {
  const library::Watch watch(control);
  watch.check();
  library::Amounts moved;
  code(
      [&](std::span<std::uint8_t> space) {
        const std::size_t count = source(space);
        moved.input += count;
        watch.finish(moved);
        return count;
      },
      [&](ByteView piece) {
        sink(piece);
        moved.output += piece.size();
        watch.finish(moved);
      });
}

}  // namespace

void with_control::encode_zip98(const Codec& codec, const Source& text, const Sink& stream,
                                const Control& control) {
  code_watched(text, stream, control, [&](const Source& source, const Sink& sink) {
    pmzip::encode_zip98(codec, source, sink);
  });
}

void with_control::decode_zip98(const Source& stream, const Sink& text, std::uint64_t memory_limit,
                                const Control& control) {
  code_watched(stream, text, control, [&](const Source& source, const Sink& sink) {
    pmzip::decode_zip98(source, sink, memory_limit);
  });
}

}  // namespace pmzip
