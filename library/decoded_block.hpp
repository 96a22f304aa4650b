#pragma once

#include <optional>

#include "library/block_coder.hpp"
#include "optimized/engine.hpp"
#include "pmzip/frame.hpp"

namespace pmzip::library {

// What a payload that is not stored decodes to, and whether that is the block's text.
class DecodedBlock {
 public:
  // `payload` may be cut short. Throws only std::bad_alloc and what `listener` throws.
  DecodedBlock(const BlockCoder& coder, const BlockInfo& block, ByteView payload,
               const optimized::Checkpoints::Listener& listener,
               std::size_t interval = optimized::tuning::kCheckpointInterval);

  // The codec's error, or `bad_checksum`.
  std::optional<ErrorCode> fault() const { return fault_; }
  // After a fault, only as far as the last checkpoint that the decoder passed.
  ByteView text() const { return {buffer_.data(), size_}; }

 private:
  optimized::ZeroedArray<std::uint8_t> buffer_;
  std::size_t size_;
  std::optional<ErrorCode> fault_;
};

// The checked text of one block, stored or not. Throws the codec's error, or `bad_checksum`.
Bytes decode_alone(const BlockCoder& coder, const BlockInfo& block, ByteView payload);

// Throws `too_large` if `size` bytes of text are more than `max_size`.
void require_text_size(std::uint64_t size, std::uint64_t max_size);

}  // namespace pmzip::library
