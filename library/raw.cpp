#include "pmzip/raw.hpp"

#include "common/limits.hpp"
#include "library/watch.hpp"
#include "optimized/engine.hpp"

namespace pmzip {
namespace {

Bytes decode_with(const Codec& codec, ByteView stream, std::size_t size,
                  optimized::Checkpoints checkpoints) {
  // Pages are committed as they are written, so a false size costs no memory.
  optimized::ZeroedArray<std::uint8_t> text(size + optimized::kTextSlack);
  optimized::decode(codec, stream, {text.data(), size}, checkpoints);
  return {text.data(), text.data() + size};
}

}  // namespace

Bytes encode_raw(const Codec& codec, ByteView text) {
  require_raw_size(text.size());
  return optimized::encode(codec, text);
}

Bytes decode_raw(const Codec& codec, ByteView stream, std::uint64_t size) {
  require_raw_size(size);
  return decode_with(codec, stream, size, optimized::Checkpoints());
}

Bytes with_control::encode_raw(const Codec& codec, ByteView text, const Control& control) {
  require_raw_size(text.size());
  const library::Watch watch(control);
  watch.check();
  library::Amounts counted;
  optimized::Checkpoints checkpoints([&](std::size_t done) {
    watch.advance(counted, {done, 0});
    watch.report();
  });
  Bytes stream = optimized::encode(codec, text, checkpoints);
  watch.finish({text.size(), stream.size()}, counted);
  return stream;
}

Bytes with_control::decode_raw(const Codec& codec, ByteView stream, std::uint64_t size,
                               const Control& control) {
  require_raw_size(size);
  const library::Watch watch(control);
  watch.check();
  library::Amounts counted;
  const auto report = [&](std::uint64_t done) {
    watch.advance(counted, {done * stream.size() / size, done});
    watch.report();
  };
  Bytes text = decode_with(codec, stream, size, optimized::Checkpoints(report));
  watch.finish({stream.size(), size}, counted);
  return text;
}

}  // namespace pmzip
