#pragma once

// Models that have read a sample: spec/priming.md. The callers have checked that the codec can be
// primed, and that sample and text are within their limits.

#include <algorithm>
#include <bit>
#include <cstdint>
#include <memory>
#include <span>

#include "optimized/support/checkpoints.hpp"
#include "pmzip/codec.hpp"

namespace pmzip::optimized {

// A copy of a primed model, for one thread at a time. Each call starts from the model as priming
// left it, also after a call that threw. Checkpoints count the bytes of the text.
class PrimedWorker {
 public:
  virtual ~PrimedWorker() = default;

  // §4.2.
  virtual Bytes encode(ByteView text, Checkpoints& checkpoints) = 0;
  // §4.3. Its memory follows the text, not the limit.
  virtual Bytes decode(ByteView message, std::size_t limit, Checkpoints& checkpoints) = 0;
  // spec/frame.md §3.2: the message must fill `text` exactly. It may be cut short, so only bytes
  // that were decoded before a read past its end pass a checkpoint.
  virtual void decode_block(ByteView message, std::span<std::uint8_t> text,
                            Checkpoints& checkpoints) = 0;
};

// Never changes, so threads may share it. It must outlive its workers.
class PrimedModel {
 public:
  virtual ~PrimedModel() = default;

  virtual std::unique_ptr<PrimedWorker> make_worker() const = 0;
};

// §2: the size that blend's tables are made for, rounded up as they do. `block_size` is 0 for
// messages. Frames and messages that get the same number can share a model.
inline std::uint64_t primed_table_size(const Codec& codec, std::uint64_t sample_size,
                                       std::uint64_t block_size) {
  if (codec.name() != "blend") return 0;
  return std::bit_ceil(std::max({2 * sample_size, 64 * kKiB, block_size}));
}

// §1 to §3. The model keeps no reference to `sample`. Reading it counts as preparation.
std::unique_ptr<const PrimedModel> prime(const Codec& codec, ByteView sample,
                                         std::uint64_t table_size, Checkpoints& checkpoints);

// The most that the model takes, and that a worker adds for texts of up to `text_size` bytes.
std::uint64_t primed_model_memory(const Codec& codec, std::uint64_t sample_size,
                                  std::uint64_t table_size);
std::uint64_t primed_worker_memory(const Codec& codec, std::uint64_t sample_size,
                                   std::uint64_t table_size, std::uint64_t text_size);

}  // namespace pmzip::optimized
