#include "common/settings/blend.hpp"

#include "optimized/algorithms.hpp"
#include "optimized/blend/loops.hpp"

namespace pmzip::optimized {

Bytes encode_blend(const Codec& codec, ByteView text, Checkpoints& checkpoints) {
  Bytes stream;
  if (text.empty()) return stream;
  const settings::Blend settings(codec);
  blend::Tables tables(settings, text.size());
  binary_coder::Encoder home(stream);
  const blend::AnswerSink sink = [&home](std::span<const blend::Answer> answers) {
    binary_coder::Encoder coder = home;
    for (const blend::Answer answer : answers) coder.code(answer.chance, answer.yes);
    home = coder;
  };
  for (blend::Cursor cursor; cursor.position < text.size(); checkpoints.pass(cursor.position)) {
    blend::encode_stretch({settings, tables, cursor},
                          text.first(checkpoints.next_stop(text.size())), sink);
  }
  home.finish();
  return stream;
}

void decode_blend(const Codec& codec, ByteView stream, std::span<std::uint8_t> text,
                  Checkpoints& checkpoints) {
  if (text.empty()) {
    if (!stream.empty()) throw Error(ErrorCode::trailing_data);
    return;
  }
  blend::AnswerSource source(stream);
  const settings::Blend settings(codec);
  blend::Tables tables(settings, text.size());
  for (blend::Cursor cursor; cursor.position < text.size(); checkpoints.pass(cursor.position)) {
    blend::decode_stretch({settings, tables, cursor},
                          text.first(checkpoints.next_stop(text.size())), source);
  }
  source.finish_stream();
}

std::uint64_t blend_memory(const Codec& codec, std::uint64_t size) {
  return blend::Tables::memory(settings::Blend(codec), size);
}

}  // namespace pmzip::optimized
