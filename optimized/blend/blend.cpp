#include "common/settings/blend.hpp"
#include "optimized/algorithms.hpp"
#include "optimized/blend/avx2.hpp"
#include "optimized/blend/model.hpp"
#include "optimized/blend/plain.hpp"
#include "optimized/coders/binary_coder.hpp"
#include "optimized/support/cpu.hpp"

namespace pmzip::optimized {
namespace blend {

struct Avx2Kernels;

namespace {

// `text` points to const bytes in an encoder, and to writable ones in a decoder.
template <Effort kEffort, class Kernels, class Byte, class Coder>
void code_text(const settings::Blend& settings, Tables& tables, std::span<Byte> text, Coder coder,
               Checkpoints& checkpoints) {
  Model<kEffort, Kernels, Coder> model(settings, tables, text.data(), coder);
  for (std::uint32_t position = 0; position < text.size(); checkpoints.pass(position)) {
    for (const std::size_t stop = checkpoints.next_stop(text.size()); position < stop; ++position) {
      if constexpr (std::is_const_v<Byte>) {
        model.code(position, text[position]);
      } else {
        text[position] = model.code(position, 0);
      }
    }
  }
  model.finish();
}

template <Effort kEffort, class... Arguments>
void code_with_best_kernels(Arguments&... arguments) {
  with_best_kernels<PlainKernels, Avx2Kernels>(
      [&]<class Kernels>(Kernels) { code_text<kEffort, Kernels>(arguments...); });
}

template <class Byte, class Coder>
void code(const Codec& codec, std::span<Byte> text, Coder coder, Checkpoints& checkpoints) {
  const settings::Blend settings(codec);
  Tables tables(settings, text.size());
  switch (settings.effort) {
    case 1:
      return code_with_best_kernels<kEfforts[0]>(settings, tables, text, coder, checkpoints);
    case 2:
      return code_with_best_kernels<kEfforts[1]>(settings, tables, text, coder, checkpoints);
    default:
      return code_with_best_kernels<kEfforts[2]>(settings, tables, text, coder, checkpoints);
  }
}

}  // namespace
}  // namespace blend

Bytes encode_blend(const Codec& codec, ByteView text, Checkpoints& checkpoints) {
  Bytes stream;
  if (!text.empty()) blend::code(codec, text, binary_coder::Encoder(stream), checkpoints);
  return stream;
}

void decode_blend(const Codec& codec, ByteView stream, std::span<std::uint8_t> text,
                  Checkpoints& checkpoints) {
  if (!text.empty()) {
    blend::code(codec, text, binary_coder::Decoder(stream), checkpoints);
  } else if (!stream.empty()) {
    throw Error(ErrorCode::trailing_data);
  }
}

std::uint64_t blend_memory(const Codec& codec, std::uint64_t size) {
  return blend::Tables::memory(settings::Blend(codec), size);
}

}  // namespace pmzip::optimized
