#include "library/salvage/attempts.hpp"

#include <utility>

namespace pmzip::library {

Attempt Attempts::make(const optimized::Header& header, const BlockInfo& block, ByteView payload) {
  const bool is_cut = payload.size() < block.payload_size;
  Attempt attempt{.text = payload};
  if (!block.stored()) {
    const BlockCoder coder(header, dictionary_);
    optimized::Checkpoints while_priming([&](std::size_t) { watch_.report(); });
    coder.prepare(while_priming);
    std::uint64_t reported = 0;
    const auto listener = [&](std::uint64_t done) {
      if (done - reported < optimized::tuning::kCheckpointInterval) return;
      reported = done;
      // A block is known to be cut only once the search has passed it, and counted it.
      if (!is_cut) watch_.advance(counted_, {done * payload.size() / block.text_size, 0});
      watch_.report();
    };
    // A checkpoint after every step tells just how far the decoder was sure.
    const DecodedBlock& decoded = attempt.decoded.emplace(
        coder, block, payload, listener, is_cut ? 1 : optimized::tuning::kCheckpointInterval);
    attempt.text = decoded.text();
    attempt.fault = decoded.fault();
  } else if (is_cut) {
    attempt.fault = ErrorCode::truncated;
  } else if (optimized::text_checksum(payload) != block.checksum) {
    attempt.fault = ErrorCode::bad_checksum;
  }
  attempt.text_is_right =
      !attempt.fault || (attempt.text.size() == block.text_size &&
                         optimized::text_checksum(attempt.text) == block.checksum);
  return attempt;
}

void Attempts::report(Amounts total) {
  // A failed attempt has counted bytes that are now being searched again.
  if (total.input - finished_input_ < counted_.input) return watch_.report();
  finished_input_ = total.input;
  watch_.finish(total, std::exchange(counted_, {}));
}

}  // namespace pmzip::library
