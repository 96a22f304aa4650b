#include "optimized/algorithms.hpp"
#include "optimized/ppmc/model.hpp"

namespace pmzip::optimized {

Bytes encode_ppmc(const Codec& codec, ByteView text) {
  return ppmc::encode_with<ppmc::ContextModel>(settings::Ppmc(codec), text);
}

void decode_ppmc(const Codec& codec, ByteView stream, std::span<std::uint8_t> text) {
  ppmc::decode_with<ppmc::ContextModel>(settings::Ppmc(codec), stream, text);
}

std::uint64_t ppmc_memory(const Codec& codec, std::uint64_t size) {
  return ppmc::ContextModel::memory(settings::Ppmc(codec), size);
}

}  // namespace pmzip::optimized
