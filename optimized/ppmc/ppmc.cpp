#include "optimized/algorithms.hpp"
#include "optimized/ppmc/model.hpp"

namespace pmzip::optimized {

Bytes encode_ppmc(const Codec& codec, ByteView text, Checkpoints& checkpoints) {
  return ppmc::encode_with<ppmc::ContextModel>(settings::Ppmc(codec), text, checkpoints);
}

void decode_ppmc(const Codec& codec, ByteView stream, std::span<std::uint8_t> text,
                 Checkpoints& checkpoints) {
  ppmc::decode_with<ppmc::ContextModel>(settings::Ppmc(codec), stream, text, checkpoints);
}

std::uint64_t ppmc_memory(const Codec& codec, std::uint64_t size) {
  return ppmc::ContextModel::memory(settings::Ppmc(codec), size);
}

}  // namespace pmzip::optimized
