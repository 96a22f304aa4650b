#pragma once

#include <optional>

#include "library/decoded_block.hpp"
#include "library/job_queue.hpp"
#include "optimized/engine.hpp"

namespace pmzip::library {

using PayloadBuffer = optimized::ZeroedArray<std::uint8_t>;

// What a block's two buffers take.
std::uint64_t payload_and_text_memory(std::uint64_t block_size);

// Decodes and checks one block of a frame.
class DecodeJob final : public Job {
 public:
  // For the parser's last block.
  DecodeJob(const optimized::RecordParser& parser, BlockCoder coder, PayloadBuffer payload,
            const Watch& watch);

  void run(const Pause& pause) override;

  const BlockInfo& info() const { return info_; }
  ByteView text() const { return decoded_ ? decoded_->text() : payload(); }
  Amounts end() const {
    return {info_.payload_offset + info_.payload_size, info_.text_offset + info_.text_size};
  }
  Amounts counted() const { return counted_; }

 private:
  ByteView payload() const {
    return {payload_.data(), static_cast<std::size_t>(info_.payload_size)};
  }

  BlockCoder coder_;
  BlockInfo info_;
  DamagePlace place_;
  // Once the job has run, only the one that holds the text is kept.
  PayloadBuffer payload_;
  std::optional<DecodedBlock> decoded_;
  const Watch& watch_;
  Amounts counted_;
};

}  // namespace pmzip::library
