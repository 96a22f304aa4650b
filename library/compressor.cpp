#include <algorithm>

#include "common/limits.hpp"
#include "library/job_queue.hpp"
#include "library/stream_state.hpp"
#include "optimized/engine.hpp"

namespace pmzip::optimized {
namespace {

// A block's text and its raw stream.
std::uint64_t buffer_memory(std::uint64_t block_size) {
  return zeroed_footprint(block_size) + kNoiseExpansion * block_size;
}

struct EncodedBlock {
  BlockInfo info;
  // The payload is in one of these, and the other is empty.
  ZeroedArray<std::uint8_t> text;
  Bytes stream;

  ByteView payload() const {
    return {info.stored() ? text.data() : stream.data(), info.payload_size};
  }
};

EncodedBlock encode_block(const Codec& codec, ZeroedArray<std::uint8_t> buffer, std::size_t size) {
  const ByteView text{buffer.data(), size};
  EncodedBlock block{
      .info = {.text_size = size, .payload_size = size, .checksum = text_checksum(text)}};
  if (Bytes stream = encode(codec, text); stream.size() < size) {
    block.info.payload_size = stream.size();
    block.stream = std::move(stream);
  } else {
    block.text = std::move(buffer);
  }
  return block;
}

class FrameCompressor final : public Stream::State {
 public:
  explicit FrameCompressor(const CompressOptions& options) : options_(options) {
    require_block_size(options.block_size);
  }

 private:
  std::size_t push(ByteView input) override {
    if (finished_) throw Error(ErrorCode::bad_argument, "input came after the frame was finished");
    if (held_ == 0) {
      if (jobs_.full()) return 0;
      text_ = ZeroedArray<std::uint8_t>(options_.block_size);
    }
    const std::size_t count = std::min(input.size(), text_.size() - held_);
    std::copy_n(input.begin(), count, text_.data() + held_);
    held_ += count;
    // No need to fill a block that is already too large for the limit.
    if (!started_ && options_.memory_limit != kNoLimit) threads_for({options_.codec, held_});
    if (held_ == text_.size()) submit(options_.block_size);
    return count;
  }

  void conclude(Action action) override {
    finished_ = finished_ || action == Action::finish;
    const std::uint64_t largest =
        finished_ ? std::max<std::uint64_t>(held_, 1) : options_.block_size;
    if (held_ != 0) submit(largest);
    if (finished_) start(largest);
  }

  ByteView next_output(bool wait) override {
    if (std::exchange(payload_due_, false)) return block_.payload();
    block_ = {};
    records_.clear();
    if (started_ && !std::exchange(header_written_, true)) writer_.header(header_, records_);
    if (!jobs_.empty() && (wait || jobs_.next_is_ready())) {
      block_ = jobs_.take();
      writer_.block(block_.info, records_);
      payload_due_ = true;
    } else if (jobs_.empty() && finished_ && !std::exchange(end_written_, true)) {
      writer_.end(records_);
    }
    return records_;
  }

  bool at_frame_end() const override { return false; }

  unsigned threads_for(const FrameHeader& header) const {
    return threads_within(options_.threads, options_.memory_limit, compression_memory(header),
                          buffer_memory(header.block_size));
  }

  // The header waits for the first block, to see whether that is all the text.
  void start(std::uint64_t largest_block) {
    if (std::exchange(started_, true)) return;
    header_.block_size = largest_block;
    const unsigned threads = threads_for(header_);
    jobs_.set_threads(finished_ ? 1 : threads);
  }

  void submit(std::uint64_t largest_block) {
    start(largest_block);
    jobs_.add([codec = options_.codec, text = std::move(text_),
               size = std::exchange(held_, 0)]() mutable {
      return encode_block(codec, std::move(text), size);
    });
  }

  CompressOptions options_;
  FrameHeader header_{options_.codec};
  ZeroedArray<std::uint8_t> text_;
  std::size_t held_ = 0;
  bool started_ = false;
  bool finished_ = false;
  JobQueue<EncodedBlock> jobs_;

  RecordWriter writer_;
  Bytes records_;
  EncodedBlock block_;
  bool header_written_ = false;
  bool payload_due_ = false;
  bool end_written_ = false;
};

}  // namespace
}  // namespace pmzip::optimized

namespace pmzip {

std::uint64_t compression_memory(const FrameHeader& header) {
  return optimized::model_memory(header.codec, header.block_size) +
         optimized::buffer_memory(header.block_size) + optimized::kFixedMemory;
}

std::uint64_t compress_bound(std::uint64_t size, std::uint64_t block_size) {
  require_block_size(block_size);
  // A block record is a length, two sizes of 5 bytes, a checksum of 10 and a check of 4.
  constexpr std::uint64_t kPerBlock = 25;
  constexpr std::uint64_t kPerFrame = 5 + optimized::kLongestRecord + 16;
  std::uint64_t bound = 0;
  if (__builtin_mul_overflow(size / block_size + (size % block_size != 0 ? 1 : 0), kPerBlock,
                             &bound) ||
      __builtin_add_overflow(bound, size, &bound) ||
      __builtin_add_overflow(bound, kPerFrame, &bound)) {
    throw Error(ErrorCode::too_large);
  }
  return bound;
}

Compressor::Compressor(const CompressOptions& options)
    : Stream(std::make_unique<optimized::FrameCompressor>(options)) {}

void compress(const Source& text, const Sink& frame, const CompressOptions& options) {
  optimized::FrameCompressor(options).pump(text, frame);
}

Bytes compress(ByteView text, const CompressOptions& options) {
  require_block_size(options.block_size);
  // The same frame, from a buffer no larger than the text.
  CompressOptions fitted = options;
  fitted.block_size = std::clamp<std::uint64_t>(text.size(), 1, options.block_size);
  Bytes frame;
  compress(source_of(text), sink_into(frame), fitted);
  return frame;
}

}  // namespace pmzip
