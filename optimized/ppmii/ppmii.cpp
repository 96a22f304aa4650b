#include "optimized/ppmii/ppmii.hpp"

#include "optimized/algorithms.hpp"
#include "optimized/ppmii/loops.hpp"

namespace pmzip::optimized {

template void ppmii::encode_piece(ppmii::Model&, carryless::Output&, ByteView);
template void ppmii::encode_end_marker(ppmii::Model&, carryless::Output&);
template void ppmii::decode_piece(ppmii::Model&, carryless::Input&, std::span<std::uint8_t>&);

Bytes encode_ppmii(const Codec& codec, ByteView text, Checkpoints& checkpoints) {
  Bytes stream;
  ppmii::Model model(ppmii::Model::fitted(settings::Ppmii(codec), text.size()), text.size());
  carryless::Output output(sink_into(stream), text.size());
  ppmii::encode_text(model, output, text, checkpoints);
  output.finish();
  return stream;
}

void decode_ppmii(const Codec& codec, ByteView stream, std::span<std::uint8_t> text,
                  Checkpoints& checkpoints) {
  carryless::Input input(stream);
  ppmii::Model model(ppmii::Model::fitted(settings::Ppmii(codec), text.size()), text.size());
  ppmii::decode_text(model, input, text, checkpoints);
  input.finish();
}

std::uint64_t ppmii_memory(const Codec& codec, std::uint64_t size) {
  return ppmii::Model::footprint(ppmii::Model::fitted(settings::Ppmii(codec), size)) +
         kBufferMemory;
}

}  // namespace pmzip::optimized
