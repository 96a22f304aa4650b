#include <algorithm>

#include "common/limits.hpp"
#include "library/job_queue.hpp"
#include "library/stream_state.hpp"
#include "optimized/engine.hpp"

namespace pmzip::optimized {
namespace {

std::uint64_t payload_and_text_memory(std::uint64_t block_size) {
  return zeroed_footprint(block_size) + zeroed_footprint(block_size + kTextSlack);
}

struct DecodedBlock {
  ZeroedArray<std::uint8_t> buffer;
  std::size_t size = 0;

  ByteView text() const { return {buffer.data(), size}; }
};

DecodedBlock decode_block(const Codec& codec, const BlockInfo& info,
                          ZeroedArray<std::uint8_t> payload) {
  DecodedBlock block{.size = info.text_size};
  if (info.stored()) {
    block.buffer = std::move(payload);
  } else {
    block.buffer = ZeroedArray<std::uint8_t>(block.size + kTextSlack);
    decode(codec, {payload.data(), payload.size()}, {block.buffer.data(), block.size});
  }
  if (text_checksum(block.text()) != info.checksum) throw Error(ErrorCode::bad_checksum);
  return block;
}

class FrameDecompressor final : public Stream::State {
 public:
  explicit FrameDecompressor(const DecompressOptions& options) : options_(options) {}

 private:
  std::size_t push(ByteView input) override {
    if (in_payload_) return take_payload(input);
    // A frame sets the number of threads, so it waits for the frame before it.
    if (fault_ || jobs_.full() || (parser_.between_frames() && !jobs_.empty())) return 0;
    const ByteView part = input.first(std::min(input.size(), parser_.wanted()));
    try {
      const RecordParser::Event event = parser_.feed(part);
      if (event == RecordParser::Event::header) start_frame(parser_.frame().header);
      if (event == RecordParser::Event::block) start_block(parser_.block());
    } catch (const Error&) {
      fault_ = std::current_exception();
    }
    return part.size();
  }

  void conclude(Action action) override {
    if (action == Action::finish && !fault_ && !parser_.between_frames()) {
      fault_ = std::make_exception_ptr(Error(ErrorCode::truncated));
    }
  }

  // A fault in the records waits behind the blocks before it, so that output and error are the
  // same at any number of threads.
  ByteView next_output(bool wait) override {
    block_ = {};
    if (jobs_.empty() && fault_) std::rethrow_exception(fault_);
    if (!jobs_.empty() && (wait || jobs_.next_is_ready())) block_ = jobs_.take();
    return block_.text();
  }

  bool at_frame_end() const override { return parser_.between_frames(); }

  void start_frame(const FrameHeader& header) {
    jobs_.set_threads(threads_within(options_.threads, options_.memory_limit,
                                     decompression_memory(header),
                                     payload_and_text_memory(header.block_size)));
  }

  void start_block(const BlockInfo& block) {
    if (block.text_offset + block.text_size > options_.max_size) {
      throw Error(ErrorCode::too_large,
                  "the text is larger than " + format_size(options_.max_size));
    }
    payload_ = ZeroedArray<std::uint8_t>(block.payload_size);
    held_ = 0;
    in_payload_ = true;
    take_payload({});
  }

  std::size_t take_payload(ByteView input) {
    const std::size_t count = std::min(input.size(), payload_.size() - held_);
    std::copy_n(input.begin(), count, payload_.data() + held_);
    held_ += count;
    if (held_ == payload_.size()) {
      in_payload_ = false;
      jobs_.add([codec = parser_.frame().header.codec, info = parser_.block(),
                 payload = std::move(payload_)]() mutable {
        return decode_block(codec, info, std::move(payload));
      });
    }
    return count;
  }

  DecompressOptions options_;
  RecordParser parser_;
  ZeroedArray<std::uint8_t> payload_;
  std::size_t held_ = 0;
  bool in_payload_ = false;
  std::exception_ptr fault_;
  JobQueue<DecodedBlock> jobs_;
  DecodedBlock block_;
};

}  // namespace
}  // namespace pmzip::optimized

namespace pmzip {

std::uint64_t decompression_memory(const FrameHeader& header) {
  return optimized::model_memory(header.codec, header.block_size) +
         optimized::payload_and_text_memory(header.block_size) + optimized::kFixedMemory;
}

Decompressor::Decompressor(const DecompressOptions& options)
    : Stream(std::make_unique<optimized::FrameDecompressor>(options)) {}

void decompress(const Source& frames, const Sink& text, const DecompressOptions& options) {
  optimized::FrameDecompressor(options).pump(frames, text);
}

Bytes decompress(ByteView frames, const DecompressOptions& options) {
  Bytes text;
  decompress(source_of(frames), sink_into(text), options);
  return text;
}

Bytes decompress_block(const FrameHeader& header, const BlockInfo& block, ByteView payload) {
  require_raw_size(block.text_size);
  if (payload.size() != block.payload_size) {
    throw Error(ErrorCode::bad_argument, "the payload's size is not the block's");
  }
  optimized::ZeroedArray<std::uint8_t> copy(payload.size());
  std::ranges::copy(payload, copy.data());
  const optimized::DecodedBlock decoded =
      optimized::decode_block(header.codec, block, std::move(copy));
  return {decoded.text().begin(), decoded.text().end()};
}

}  // namespace pmzip
