#include "library/decode_job.hpp"

#include <utility>

#include "common/damage.hpp"

namespace pmzip::library {

std::uint64_t payload_and_text_memory(std::uint64_t block_size) {
  return optimized::zeroed_footprint(block_size) +
         optimized::zeroed_footprint(block_size + optimized::kTextSlack);
}

DecodeJob::DecodeJob(const optimized::RecordParser& parser, BlockCoder coder, PayloadBuffer payload,
                     const Watch& watch)
    : coder_(std::move(coder)),
      info_(parser.block()),
      place_(parser.payload_place()),
      payload_(std::move(payload)),
      watch_(watch) {}

void DecodeJob::run(const Pause& pause) {
  if (info_.stored()) {
    if (optimized::text_checksum(payload()) == info_.checksum) return;
    throw Damaged<>(ErrorCode::bad_checksum, place_);
  }
  DecodedBlock decoded(coder_, info_, payload(), [&](std::uint64_t done) {
    watch_.advance(counted_, {done * info_.payload_size / info_.text_size, done});
    pause();
  });
  if (const auto fault = decoded.fault()) throw Damaged<>(*fault, place_);
  decoded_ = std::move(decoded);
  const PayloadBuffer freed = std::move(payload_);
}

}  // namespace pmzip::library
