#include <algorithm>
#include <optional>
#include <utility>

#include "common/limits.hpp"
#include "library/stream_state.hpp"
#include "optimized/engine.hpp"

namespace pmzip {
namespace library {
namespace {

using TextBuffer = optimized::ZeroedArray<std::uint8_t>;

// A block's text and its raw stream.
std::uint64_t buffer_memory(std::uint64_t block_size) {
  return optimized::zeroed_footprint(block_size) + optimized::kNoiseExpansion * block_size;
}

class EncodeJob final : public Job {
 public:
  EncodeJob(BlockCoder coder, TextBuffer text, std::size_t size, const Watch& watch)
      : coder_(std::move(coder)),
        text_(std::move(text)),
        info_{.text_size = size, .payload_size = size},
        watch_(watch) {}

  void run(const Pause& pause) override {
    const ByteView text(text_.data(), info_.text_size);
    optimized::Checkpoints checkpoints([&](std::size_t done) {
      watch_.advance(counted_, {done, 0});
      pause();
    });
    Bytes stream = coder_.encode(text, checkpoints);
    info_.checksum = optimized::text_checksum(text);
    if (stream.size() >= text.size()) return;
    info_.payload_size = stream.size();
    stream_ = std::move(stream);
    const TextBuffer freed = std::move(text_);
  }

  const BlockInfo& info() const { return info_; }
  ByteView payload() const {
    return info_.stored() ? ByteView(text_.data(), info_.text_size) : stream_;
  }
  Amounts counted() const { return counted_; }

 private:
  BlockCoder coder_;
  // Once the job has run, only the one that is the payload is kept.
  TextBuffer text_;
  Bytes stream_;
  BlockInfo info_;
  const Watch& watch_;
  Amounts counted_;
};

class FrameCompressor final : public Stream::State {
 public:
  FrameCompressor(CompressOptions options, const Control& control,
                  const GivenDictionary& dictionary = {})
      : State(control), options_(std::move(options)), dictionary_(dictionary) {
    take_codec_of_dictionary();
    require_block_size(options_.block_size);
    // So that no finished block is lost for want of memory for its record.
    records_.reserve(2 * optimized::kLongestRecord);
  }

 private:
  // A buffer that is too small is replaced by one this many times the size that is needed.
  static constexpr std::uint64_t kGrowth = 16;

  // Apart from the constructor, where clang-tidy 16 crashes on it.
  void take_codec_of_dictionary() {
    if (dictionary_) header_ = {{dictionary_->codec()}, dictionary_->id()};
  }

  std::size_t push(ByteView input) override {
    if (finished_) throw Error(ErrorCode::bad_argument, "input came after the frame was finished");
    if (held_ == 0 && jobs_.full()) return 0;
    const std::size_t count = std::min<std::uint64_t>(input.size(), options_.block_size - held_);
    const std::size_t needed = held_ + count;
    // No need to fill a block that is already too large for the limit.
    if (!started_ && options_.memory_limit != kNoLimit) {
      require_memory(encoding_memory({{header_.codec, needed}, header_.dictionary}),
                     options_.memory_limit);
    }
    if (needed > room_ && !jobs_.try_to([&] { make_room(needed); })) return 0;
    std::copy_n(input.begin(), count, text_.data() + held_);
    held_ = needed;
    if (held_ == options_.block_size) submit(options_.block_size, options_.threads);
    return count;
  }

  // A whole block's buffer would cost a short text far more than its coding, so the buffer grows
  // with the text until a block has been filled.
  void make_room(std::size_t needed) {
    const std::uint64_t wanted = held_ == 0 ? needed : kGrowth * needed;
    TextBuffer larger(last_was_full_ ? options_.block_size : std::min(wanted, options_.block_size));
    std::copy_n(text_.data(), held_, larger.data());
    room_ = larger.size();
    text_ = std::move(larger);
  }

  void conclude(Action action) override {
    if (action != Action::finish) {
      if (held_ != 0) submit(options_.block_size, options_.threads);
      return;
    }
    // If the frame has not started, this is all the text: it sets B, and needs no other thread.
    const std::uint64_t largest = std::max<std::uint64_t>(held_, 1);
    start(largest, 1);
    if (held_ != 0) submit(largest, 1);
    finished_ = true;
  }

  // The header waits for the first block, to see whether that is all the text.
  void start(std::uint64_t largest_block, unsigned threads) {
    if (started_) return;
    header_.block_size = largest_block;
    jobs_.plan_threads(threads, options_.memory_limit, encoding_memory(header_),
                       buffer_memory(largest_block));
    started_ = true;
  }

  void submit(std::uint64_t largest_block, unsigned threads) {
    start(largest_block, threads);
    if (!coder_) coder_.emplace(header_, dictionary_);
    last_was_full_ = held_ == options_.block_size;
    room_ = 0;
    jobs_.add(
        std::make_unique<EncodeJob>(*coder_, std::move(text_), std::exchange(held_, 0), watch_));
  }

  ByteView next_output(bool wait) override {
    if (std::exchange(payload_due_, false)) return block_->payload();
    block_.reset();
    records_.clear();
    if (started_ && !std::exchange(header_written_, true)) writer_.header(header_, records_);
    if (!jobs_.empty() && (wait || jobs_.next_is_ready())) {
      block_ = jobs_.take<EncodeJob>();
      writer_.block(block_->info(), records_);
      payload_due_ = true;
      given_.input += block_->info().text_size;
      given_.output += block_->info().payload_size;
    } else if (jobs_.empty() && finished_ && !std::exchange(end_written_, true)) {
      writer_.end(records_);
    }
    given_.output += records_.size();
    watch_.finish(given_, block_ ? block_->counted() : Amounts{});
    return records_;
  }

  bool holds_output() const override { return payload_due_ || (finished_ && !end_written_); }
  bool at_frame_end() const override { return false; }

  CompressOptions options_;
  GivenDictionary dictionary_;
  optimized::Header header_{{options_.codec}};
  std::optional<BlockCoder> coder_;
  TextBuffer text_;
  std::size_t room_ = 0;
  std::size_t held_ = 0;
  bool last_was_full_ = false;
  bool started_ = false;
  bool finished_ = false;

  optimized::RecordWriter writer_;
  Bytes records_;
  std::unique_ptr<EncodeJob> block_;
  Amounts given_;
  bool header_written_ = false;
  bool payload_due_ = false;
  bool end_written_ = false;
};

}  // namespace

std::unique_ptr<Stream::State> make_compressor(CompressOptions options, const Control& control,
                                               const GivenDictionary& dictionary) {
  return std::make_unique<FrameCompressor>(std::move(options), control, dictionary);
}

std::uint64_t encoding_memory(const optimized::Header& header) {
  return models_memory(header) + buffer_memory(header.block_size) + kFixedMemory;
}

}  // namespace library

std::uint64_t compression_memory(const FrameHeader& header) {
  return library::encoding_memory({header});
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
    : Stream(library::make_compressor(options, Control())) {}

with_control::Compressor::Compressor(const CompressOptions& options, const Control& control)
    : Stream(library::make_compressor(options, control)) {}

void with_control::compress(const Source& text, const Sink& frame, const CompressOptions& options,
                            const Control& control) {
  library::FrameCompressor(options, control).pump(text, frame);
}

void compress(const Source& text, const Sink& frame, const CompressOptions& options) {
  with_control::compress(text, frame, options, Control());
}

Bytes compress(ByteView text, const CompressOptions& options) {
  Bytes frame;
  library::FrameCompressor(options, Control()).pump(text, sink_into(frame));
  return frame;
}

}  // namespace pmzip
