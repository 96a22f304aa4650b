#include <algorithm>
#include <utility>

#include "common/limits.hpp"
#include "library/decode_job.hpp"
#include "library/stream_state.hpp"
#include "optimized/engine.hpp"

namespace pmzip {
namespace library {
namespace {

using optimized::RecordParser;

class FrameDecompressor final : public Stream::State {
 public:
  FrameDecompressor(const DecompressOptions& options, const Control& control,
                    const GivenDictionary& dictionary = {})
      : State(control), options_(options), dictionary_(dictionary) {}

 private:
  std::size_t push(ByteView input) override {
    if (in_payload_) return take_payload(input);
    // A frame sets the number of threads, so it waits for the frame before it.
    if (jobs_.full() || (parser_.between_frames() && !jobs_.empty())) return 0;
    if (const std::size_t zeros = parser_.skip_padding(input); zeros != 0) return zeros;
    const ByteView part = input.first(std::min(input.size(), parser_.wanted()));
    const RecordParser::Event event = parser_.feed(part);
    if (event == RecordParser::Event::header) start_frame(parser_.header());
    if (event == RecordParser::Event::block) start_block(parser_.block());
    return part.size();
  }

  void conclude(Action action) override {
    if (action == Action::finish && !parser_.between_frames()) parser_.throw_truncated(in_payload_);
  }

  ByteView next_output(bool wait) override {
    block_.reset();
    if (jobs_.empty() && parser_.between_frames()) {
      watch_.finish({parser_.offset(), parser_.block().text_offset + parser_.block().text_size});
    }
    if (jobs_.empty() || !(wait || jobs_.next_is_ready())) return {};
    block_ = jobs_.take<DecodeJob>();
    watch_.finish(block_->end(), block_->counted());
    return block_->text();
  }

  bool holds_output() const override { return false; }
  bool at_frame_end() const override { return parser_.between_frames() && !parser_.in_padding(); }

  void start_frame(const optimized::Header& header) {
    coder_ = BlockCoder(header, dictionary_);
    jobs_.plan_threads(options_.threads, options_.memory_limit, decoding_memory(header),
                       payload_and_text_memory(header.block_size));
  }

  void start_block(const BlockInfo& block) {
    require_text_size(block.text_offset + block.text_size, options_.max_size);
    held_ = 0;
    in_payload_ = true;
    if (block.payload_size == 0) submit();
  }

  std::size_t take_payload(ByteView input) {
    const std::size_t size = parser_.block().payload_size;
    if (held_ == 0 && !jobs_.try_to([&] { payload_ = PayloadBuffer(size); })) return 0;
    const std::size_t count = std::min(input.size(), size - held_);
    std::copy_n(input.begin(), count, payload_.data() + held_);
    held_ += count;
    if (held_ == size) submit();
    return count;
  }

  void submit() {
    in_payload_ = false;
    jobs_.add(std::make_unique<DecodeJob>(parser_, coder_, std::move(payload_), watch_));
  }

  DecompressOptions options_;
  GivenDictionary dictionary_;
  RecordParser parser_;
  BlockCoder coder_{parser_.header(), {}};
  PayloadBuffer payload_;
  std::size_t held_ = 0;
  bool in_payload_ = false;
  std::unique_ptr<DecodeJob> block_;
};

}  // namespace

std::unique_ptr<Stream::State> make_decompressor(const DecompressOptions& options,
                                                 const Control& control,
                                                 const GivenDictionary& dictionary) {
  return std::make_unique<FrameDecompressor>(options, control, dictionary);
}

std::uint64_t decoding_memory(const optimized::Header& header) {
  return models_memory(header) + payload_and_text_memory(header.block_size) + kFixedMemory;
}

}  // namespace library

std::uint64_t decompression_memory(const FrameHeader& header) {
  return library::decoding_memory({header});
}

Decompressor::Decompressor(const DecompressOptions& options)
    : Stream(library::make_decompressor(options, Control())) {}

with_control::Decompressor::Decompressor(const DecompressOptions& options, const Control& control)
    : Stream(library::make_decompressor(options, control)) {}

void with_control::decompress(const Source& frames, const Sink& text,
                              const DecompressOptions& options, const Control& control) {
  library::FrameDecompressor(options, control).pump(frames, text);
}

void decompress(const Source& frames, const Sink& text, const DecompressOptions& options) {
  with_control::decompress(frames, text, options, Control());
}

Bytes decompress(ByteView frames, const DecompressOptions& options) {
  Bytes text;
  library::FrameDecompressor(options, Control()).pump(frames, sink_into(text));
  return text;
}

Bytes decompress_block(const FrameHeader& header, const BlockInfo& block, ByteView payload) {
  return library::decode_alone({{header}, {}}, block, payload);
}

}  // namespace pmzip
