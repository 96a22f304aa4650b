#include "archive/coding.hpp"

#include "common/limits.hpp"
#include "pmzip/ppmdh.hpp"
#include "pmzip/reference.hpp"
#include "pmzip/zip98.hpp"

namespace pmzip::archive {
namespace {

bool is_zip98(const Codec& codec) { return codec.name() == "ppmii"; }

// The reference holds the text and the stream whole, beside the model.
void require_room_for_reference(const Codec& codec, std::uint64_t size, std::uint64_t packed_size,
                                const Options& options) {
  if (size > kMaxRawSize || packed_size > 2 * kMaxRawSize) {
    throw Error(ErrorCode::too_large, "the reference engine holds at most " +
                                          format_size(kMaxRawSize) +
                                          " of text; the optimized engine has no such limit");
  }
  require_memory(codec.get("memory") + size + packed_size, options.memory_limit);
}

void decode_by_reference(const Codec& codec, const Block& block, ByteView stream,
                         std::uint64_t wanted, const Sink& text) {
  Bytes decoded;
  try {
    if (is_zip98(codec)) {
      // One byte more, by which the caller sees that the text is too long.
      reference::decode_zip98(stream, wanted + 1, decoded);
    } else {
      reference::decode_raw(codec, stream, wanted, decoded);
    }
  } catch (const Error&) {
    // A stream that is stopped early cannot end properly there.
    if (wanted == block.size || decoded.size() < wanted) {
      text(decoded);
      throw;
    }
  }
  text(decoded);
}

}  // namespace

void encode_block(const Codec& codec, const Source& text, const Sink& stream,
                  const Options& options) {
  require_memory(codec.get("memory"), options.memory_limit);
  if (options.engine == Engine::optimized) {
    return (is_zip98(codec) ? encode_zip98 : encode_ppmdh)(codec, text, stream);
  }
  Bytes whole;
  copy_all(text, [&](ByteView piece) {
    const std::uint64_t size = whole.size() + piece.size();
    require_room_for_reference(codec, size, size, options);
    whole.insert(whole.end(), piece.begin(), piece.end());
  });
  stream(is_zip98(codec) ? reference::encode_zip98(codec, whole)
                         : reference::encode_raw(codec, whole));
}

void decode_block(const Block& block, const Source& stream, std::uint64_t wanted, const Sink& text,
                  const Options& options) {
  const Codec& codec = block.readable_codec();
  if (options.engine == Engine::reference) {
    require_room_for_reference(codec, wanted, block.packed_size, options);
    Bytes whole;
    copy_all(stream, sink_into(whole));
    decode_by_reference(codec, block, whole, wanted, text);
  } else if (is_zip98(codec)) {
    decode_zip98(stream, text, options.memory_limit);
  } else {
    decode_ppmdh(codec, stream, block.size, text, options.memory_limit);
  }
}

}  // namespace pmzip::archive
