#include "pmzip/raw.hpp"

#include "common/limits.hpp"
#include "optimized/engine.hpp"

namespace pmzip {

Bytes encode_raw(const Codec& codec, ByteView text) {
  require_raw_size(text.size());
  return optimized::encode(codec, text);
}

Bytes decode_raw(const Codec& codec, ByteView stream, std::uint64_t size) {
  require_raw_size(size);
  // Pages are committed as they are written, so a false size costs no memory.
  optimized::ZeroedArray<std::uint8_t> text(size + optimized::kTextSlack);
  optimized::decode(codec, stream, {text.data(), size});
  return {text.data(), text.data() + size};
}

}  // namespace pmzip
